//! The `rcsc` program.

fn main() -> std::process::ExitCode {
    rcsc::main()
}
