//! One module for each command.

mod check;
mod fix;
mod generate;
mod import;
mod lsp;
mod parse;
mod play;
mod report;
mod sample;
mod sets;
mod table;
mod test;
mod tokens;

use super::args::Command;
use super::console::Console;
use super::failure::Outcome;

pub fn run(command: Command, console: &mut Console) -> Outcome {
    match command {
        Command::Check(args) => check::run(&args, console),
        Command::Sets(args) => sets::run(&args, console),
        Command::Table(args) => table::run(&args, console),
        Command::Tokens(args) => tokens::run(&args, console),
        Command::Parse(args) => parse::run(&args, console),
        Command::Play(args) => play::run(&args, console),
        Command::Test(args) => test::run(&args, console),
        Command::Fix(args) => fix::run(&args, console),
        Command::Sample(args) => sample::run(&args, console),
        Command::Report(args) => report::run(&args, console),
        Command::Generate(args) => generate::run(&args, console),
        Command::Import(args) => import::run(&args, console),
        Command::Lsp(args) => lsp::run(&args, console),
    }
}
