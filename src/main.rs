//! The `rcsc` program.

#[global_allocator]
static ALLOCATOR: rcsc::Allocator = rcsc::Allocator;

fn main() -> std::process::ExitCode {
    rcsc::main()
}
