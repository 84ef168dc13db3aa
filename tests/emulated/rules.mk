# `make test-avx512` runs the suites that reach the AVX-512 kernels, on an emulated processor. LINUX
# is the image that it boots. It leaves the AVX2 kernels out: Bochs 2.7 gets some fused
# multiply-adds wrong.

LINUX ?= $(lastword $(wildcard /boot/vmlinuz-*))
AVX512_SUITES := kernel_ transform poly_storage poly_arithmetic rns_pack linalg_dense

.PHONY: test-avx512
test-avx512: $(BUILD)/run-tests
	@GUEST_FILES=tests/cases sh tests/emulated/in-bochs '$(LINUX)' $< $(or $(SUITES),$(AVX512_SUITES))
