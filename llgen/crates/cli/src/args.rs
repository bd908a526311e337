//! The command's arguments and its `--help`.

use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::RangedU64ValueParser;
use clap::{Args, Parser, Subcommand, ValueEnum};

use llgen_model::limits;

/// Try, understand and repair a grammar without compiling it.
#[derive(Parser)]
#[command(
    name = "llgen",
    version,
    after_help = "\
Examples:
  llgen check expr.ron
  echo '1 + 2' | llgen parse expr.ron

Exit status: 0 fine, 1 the grammar or the input is wrong, 2 bad usage or an unreadable file."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    Check(Check),
    Sets(Sets),
    Table(Table),
    Tokens(Tokens),
    Parse(Parse),
    Play(Play),
    Test(Test),
    Fix(Fix),
    Sample(Sample),
    Report(Report),
    Generate(Generate),
    Import(Import),
    Lsp(Lsp),
}

/// Show the build's diagnostics, and the grammar's class
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen check expr.ron
  llgen check grammars/*.ron --json")]
pub struct Check {
    /// The grammar files
    #[arg(required = true, value_name = "GRAMMAR")]
    pub grammars: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

/// Show nullable, FIRST, FOLLOW and Predict
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen sets expr.ron
  llgen sets expr.ron --k 2 --json")]
pub struct Sets {
    /// The grammar file
    pub grammar: PathBuf,
    /// Tokens of lookahead, from 1 to 4
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=limits::LOOKAHEAD as u64))]
    pub k: usize,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

/// Show the LL table, with its conflicts marked
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen table expr.ron
  llgen table expr.ron --lr0 --json")]
pub struct Table {
    /// The grammar file
    pub grammar: PathBuf,
    /// Show the LR(0) item sets and table instead
    #[arg(long)]
    pub lr0: bool,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

/// Split an input into tokens, trivia included
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen tokens expr.ron input.txt
  echo '1 + 2' | llgen tokens expr.ron --json")]
pub struct Tokens {
    /// The grammar file
    pub grammar: PathBuf,
    #[command(flatten)]
    pub input: InputFile,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

/// Parse inputs and print their trees
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen parse expr.ron input.txt
  llgen parse lua.ron src/*.lua --quiet
  llgen parse expr.ron broken.txt --recover --json
  llgen parse rust.ron src/*.rs --ambiguities --profile
  echo 'b + a' | llgen parse sum.ron --engine backtrack --trace
  llgen parse expr.ron input.txt --dot | dot -Tsvg > tree.svg")]
pub struct Parse {
    /// The grammar file
    pub grammar: PathBuf,
    /// The inputs; standard input if absent or `-`
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Do not read CRLF as LF
    #[arg(long)]
    pub keep_crlf: bool,
    /// Print only the errors and a count
    #[arg(short, long, conflicts_with_all = ["json", "dot", "trace"])]
    pub quiet: bool,
    /// The algorithm, in place of the grammar's own
    #[arg(long)]
    pub engine: Option<ParseEngine>,
    /// Go on after an error, and print a tree with the repairs
    #[arg(long)]
    pub recover: bool,
    /// Begin at one of the grammar's `entries`
    #[arg(long, value_name = "RULE", conflicts_with = "trace")]
    pub entry: Option<String>,
    /// Names that are declared from the start, as in `TypeName=size_t,FILE`
    #[arg(long, value_name = "TOKEN=NAME,..")]
    pub declare: Vec<Declaration>,
    /// Show the stretches that have a second tree, in place of the trees
    #[arg(long, conflicts_with_all = ["dot", "trace"])]
    pub ambiguities: bool,
    /// Show what makes the generated parser slow on these inputs, in place of the trees
    #[arg(long, conflicts_with_all = ["dot", "trace", "engine"])]
    pub profile: bool,
    /// Print each item as soon as it is settled, for a grammar with `stream: true`
    #[arg(long, conflicts_with_all = ["recover", "entry", "ambiguities", "profile", "trace", "dot"])]
    pub stream: bool,
    /// Show each step, as a textbook would
    #[arg(long)]
    pub trace: bool,
    /// The most steps that a trace shows
    #[arg(long, value_name = "N", default_value_t = 10_000, requires = "trace")]
    pub max_steps: usize,
    /// Print JSON
    #[arg(long, conflicts_with = "dot")]
    pub json: bool,
    /// Print the tree for Graphviz
    #[arg(long)]
    pub dot: bool,
}

impl Parse {
    pub fn shows_trees(&self) -> bool {
        self.json || !(self.quiet || self.ambiguities || self.profile)
    }
}

/// The value of `--declare`.
#[derive(Clone)]
pub struct Declaration {
    pub token: String,
    pub names: Vec<String>,
}

impl FromStr for Declaration {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (token, names) = (text.split_once('='))
            .ok_or("write the token, `=` and its names, as in `TypeName=size_t,FILE`")?;
        Ok(Self {
            token: token.trim().to_owned(),
            names: names.split(',').map(|it| it.trim().to_owned()).collect(),
        })
    }
}

/// Compare each input's tree and errors with the `.tree` file beside it
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen test expr.ron tests/inputs
  llgen test expr.ron tests/inputs --update")]
pub struct Test {
    /// The grammar file
    pub grammar: PathBuf,
    /// The folder of inputs
    #[arg(value_name = "DIR")]
    pub folder: PathBuf,
    /// Write the `.tree` files that differ or are missing
    #[arg(long)]
    pub update: bool,
    /// Do not read CRLF as LF
    #[arg(long)]
    pub keep_crlf: bool,
}

/// Remove left recursion and factor prefixes, until the grammar is LL(1) or nothing helps
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen fix expr.ron | diff expr.ron -
  llgen fix expr.ron --write
  llgen fix java.ron --accept --write

The exit status is 0 only if the result is LL(1), or with --accept, if it builds.")]
pub struct Fix {
    /// The grammar file
    pub grammar: PathBuf,
    /// Change the file in place of printing it
    #[arg(long)]
    pub write: bool,
    /// Leave the conflicts as they are, and list the rules that have them in `fallback`
    #[arg(long)]
    pub accept: bool,
    /// Where a rule leaves precedence open, let its first operator bind tightest, not loosest
    #[arg(long)]
    pub tightest_first: bool,
}

/// Print random valid inputs, one a line, that together use every production
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen sample expr.ron
  llgen sample lua.ron -n 100 --seed 7 --json
  llgen sample rust.ron --ambiguous")]
pub struct Sample {
    /// The grammar file
    pub grammar: PathBuf,
    /// How many
    #[arg(short = 'n', value_name = "N", default_value_t = 10)]
    pub count: usize,
    /// The same seed gives the same samples
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// Print short inputs that have two trees, one for each cause that it finds
    #[arg(long)]
    pub ambiguous: bool,
    /// Print a JSON list of strings
    #[arg(long)]
    pub json: bool,
}

/// Turn an ANTLR 4 grammar into an llgen grammar
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen import Expr.g4 -o expr.ron
  llgen import SqlLexer.g4 SqlParser.g4 --start script

The exit status is 0 only if the result builds.")]
pub struct Import {
    /// The grammar's files; those that it names are also looked for beside them
    #[arg(required = true, value_name = "FILE.g4")]
    pub files: Vec<PathBuf>,
    /// The rule at which a parse begins; by default the first unused one with EOF, or else the first
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
    /// The file to write; standard output if absent
    #[arg(short, long, value_name = "OUT.ron")]
    pub output: Option<PathBuf>,
}

/// Write one HTML page with the grammar's diagrams, sets and table
#[derive(Args)]
#[command(after_help = "\
Example:
  llgen report lua.ron -o lua.html")]
pub struct Report {
    /// The grammar file
    pub grammar: PathBuf,
    /// The file to write
    #[arg(short, long, value_name = "FILE.html")]
    pub output: PathBuf,
}

/// Write the parser's Rust module, to check it in and depend on the runtime alone
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen generate expr.ron -o src/expr.rs
  llgen generate expr.ron --engine table
  llgen generate expr.ron --owned --token-type Number=f64")]
pub struct Generate {
    /// The grammar file
    pub grammar: PathBuf,
    /// The algorithm, in place of the grammar's own
    #[arg(long)]
    pub engine: Option<GenerateEngine>,
    /// Add the module `owned`: the tree as plain data, with visitors
    #[arg(long)]
    pub owned: bool,
    /// The Rust type of a token's value in the owned tree
    #[arg(long, value_name = "TOKEN=TYPE", requires = "owned")]
    pub token_type: Vec<String>,
    /// One more trait to derive for the owned tree, such as serde::Serialize
    #[arg(long, value_name = "PATH", requires = "owned")]
    pub derive: Vec<String>,
    /// The file to write; standard output if absent
    #[arg(short, long, value_name = "FILE.rs")]
    pub output: Option<PathBuf>,
}

/// Run a language server for an editor, on standard input and output
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen lsp
  llgen lsp --grammar lua.ron")]
pub struct Lsp {
    /// Serve the language that this grammar describes, in place of grammar files
    #[arg(long)]
    pub grammar: Option<PathBuf>,
    /// Changes nothing. Some editors add it.
    #[arg(long, hide = true)]
    pub stdio: bool,
    /// Changes nothing, as the server ends with its input. Some editors add it.
    #[arg(long = "clientProcessId", hide = true)]
    pub client_process_id: Option<u32>,
}

/// Try a grammar and an input in the browser
#[derive(Args)]
#[command(after_help = "\
Examples:
  llgen play expr.ron
  llgen play lua.ron main.lua --port 8080

It prints the page's address, and runs until it is interrupted. It writes no file.")]
pub struct Play {
    /// The grammar file
    pub grammar: PathBuf,
    /// The input to begin with; a sample of the language if absent
    pub file: Option<PathBuf>,
    /// The port on 127.0.0.1; a free one if absent
    #[arg(long, value_name = "N")]
    pub port: Option<u16>,
}

#[derive(Args)]
pub struct InputFile {
    /// The input; standard input if absent or `-`
    #[arg(value_name = "FILE")]
    pub path: Option<PathBuf>,
    /// Do not read CRLF as LF
    #[arg(long)]
    pub keep_crlf: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ParseEngine {
    /// Predictive parsing with the LL table
    Table,
    /// Backtracking, for any grammar without left recursion
    Backtrack,
    /// Shift and reduce, for an LR(0) grammar
    Lr0,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum GenerateEngine {
    /// Recursive descent: the fastest
    Descent,
    /// A table and the runtime's loop: the least code
    Table,
    /// Backtracking, for any grammar without left recursion
    Backtrack,
}
