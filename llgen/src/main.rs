//! The `llgen` command.

fn main() -> std::process::ExitCode {
    llgen::run_command()
}
