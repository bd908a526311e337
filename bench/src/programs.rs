//! Builds and runs other programs.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use bench::field;
use tempfile::TempDir;

/// A path from the root of the repository.
pub fn in_repository(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// Cargo, in one workspace and with one target folder.
pub struct Cargo {
    workspace: PathBuf,
    target: PathBuf,
}

impl Cargo {
    /// A relative `workspace` is a path from the root of the repository.
    pub fn new(workspace: impl AsRef<Path>, target: &Path) -> Self {
        let (workspace, target) = (in_repository(workspace), target.to_owned());
        Self { workspace, target }
    }

    /// Builds beside this program, where the results last from run to run.
    pub fn lasting(workspace: &str) -> Result<Self> {
        let program = env::current_exe()?;
        let target = program.ancestors().nth(2);
        Ok(Self::new(
            workspace,
            target.context("this program is not in a target folder")?,
        ))
    }

    /// `line` is split at spaces.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.args(line.split(' ')).current_dir(&self.workspace);
        // A wrapper such as sccache would make a cold build warm.
        command
            .env("CARGO_TARGET_DIR", &self.target)
            .env("RUSTC_WRAPPER", "");
        command
    }

    pub fn program(&self, profile: &str, name: &str) -> PathBuf {
        self.target
            .join(profile)
            .join(format!("{name}{}", env::consts::EXE_SUFFIX))
    }
}

/// Builds the `llgen` command, and gives its path.
pub fn build_command() -> Result<PathBuf> {
    eprintln!("Building the command.");
    let cargo = Cargo::lasting(".")?;
    output(&mut cargo.command("build --release --package llgen --features cli"))?;
    Ok(cargo.program("release", "llgen"))
}

/// What `command` prints. It has to succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{complaint}");
    Ok(String::from_utf8(output.stdout)?)
}

/// What `command` prints when `text` is its standard input.
pub fn output_for(command: &mut Command, text: &str) -> Result<String> {
    let folder = TempDir::new()?;
    let path = folder.path().join("input");
    fs::write(&path, text)?;
    output(command.stdin(Stdio::from(File::open(path)?)))
}

/// The time from starting `command` to its exit.
pub fn time(command: &mut Command) -> Result<Duration> {
    let start = Instant::now();
    output(command)?;
    Ok(start.elapsed())
}

/// The least of several times.
pub fn best_of(rounds: usize, mut time: impl FnMut() -> Result<Duration>) -> Result<Duration> {
    (0..rounds).try_fold(Duration::MAX, |best, _| Ok(best.min(time()?)))
}

/// The least time for each of `items`. They take turns, so a slow spell does not fall on one alone.
pub fn best_in_turns<T, const N: usize>(
    rounds: usize,
    items: &[T; N],
    mut time: impl FnMut(&T) -> Result<Duration>,
) -> Result<[Duration; N]> {
    let mut best = [Duration::MAX; N];
    for _ in 0..rounds {
        for (best, item) in best.iter_mut().zip(items) {
            *best = time(item)?.min(*best);
        }
    }
    Ok(best)
}

/// The time of one run of a contestant in a new process, without that process's start.
pub fn first_run(id: &str, text: &str) -> Result<Duration> {
    let nanos = output_for(Command::new(env::current_exe()?).args(["--once", id]), text)?;
    Ok(Duration::from_nanos(nanos.trim().parse()?))
}

pub struct HeapUse {
    pub peak_bytes: u64,
    pub allocations: u64,
}

/// The program with the counting allocator.
pub struct HeapCounter(PathBuf);

impl HeapCounter {
    pub fn build() -> Result<Self> {
        let cargo = Cargo::lasting("bench")?;
        // With this program's features, nothing else has to be compiled again.
        let features = field::FEATURES.iter().filter(|(_, is_on)| *is_on);
        let mut build = cargo.command("build --release --bin heap --no-default-features");
        output(build.args(features.flat_map(|(name, _)| ["--features", name])))?;
        Ok(Self(cargo.program("release", "heap")))
    }

    pub fn measure(&self, id: &str, text: &str) -> Result<HeapUse> {
        let line = output_for(Command::new(&self.0).arg(id), text)?;
        let (peak, allocations) = line
            .trim()
            .split_once(' ')
            .context("heap printed no counts")?;
        Ok(HeapUse {
            peak_bytes: peak.parse()?,
            allocations: allocations.parse()?,
        })
    }
}
