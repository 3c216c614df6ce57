# make portability [NEW_CLANG=PATH] [ONLY=CASES]
.PHONY: portability
portability:
	@$(call install-packages,clang lld musl-tools busybox qemu-user libcmocka-dev libsqlite3-dev \
	  gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-i686-linux-gnu libc6-dev-i386-cross)
	@$(MAKE) $(PARALLEL) all
	@BUILD=$(BUILD) CORES=$(CORES) tests/portability/portability.sh $(ONLY:%=test_%)
