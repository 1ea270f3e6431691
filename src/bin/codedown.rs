//! The `codedown` command. Its code is the library's `cli` module.

/// Models and pages are millions of small allocations, for which glibc and musl take a third of a run.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    codedown::__main()
}
