//! The `codedown` command. Its code is the library's `cli` module.

fn main() -> std::process::ExitCode {
    codedown::__main()
}
