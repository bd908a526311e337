//! Builds the benchmarks of an earlier commit.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::programs::{self, Cargo, HeapCounter, in_repository};

pub struct Checkout {
    root: PathBuf,
    /// The target folder. It lies in ours, so nothing is written into the checkout.
    target: PathBuf,
    cargo: Cargo,
}

impl Checkout {
    pub fn build(root: &Path) -> Result<Self> {
        let shown = root.display();
        ensure!(
            root.join("bench/Cargo.toml").is_file(),
            "{shown} is not a checkout of llgen: it has no bench/Cargo.toml"
        );
        eprintln!("Building the benchmarks of {shown}.");
        let root = root.canonicalize()?;
        let target = Cargo::lasting("bench")?.folder(&folder_name(&root));
        let cargo = Cargo::new(root.join("bench"), &target);
        programs::output(&mut cargo.command("build --release --locked"))?;
        Ok(Self {
            root,
            target,
            cargo,
        })
    }

    pub fn program(&self, name: &str) -> PathBuf {
        self.cargo.program("release", name)
    }

    pub fn heap_counter(&self) -> HeapCounter {
        HeapCounter(self.program("heap"))
    }

    /// The ids that its `--run` takes. It lists them, indented, when it is given an unknown one.
    pub fn contestants(&self) -> Result<Vec<String>> {
        let output = Command::new(self.program("bench"))
            .args(["--run", "?"])
            .output()?;
        let complaint = String::from_utf8(output.stderr)?;
        let ids = complaint.lines().filter_map(|line| line.strip_prefix("  "));
        Ok(ids.map(str::to_owned).collect())
    }

    /// Builds our crate `levels` with the checkout's llgen, and gives the program that times it.
    pub fn build_levels(&self) -> Result<PathBuf> {
        let (ours, package) = (in_repository("bench"), self.target.join("levels"));
        let quoted = |root: &Path, path| format!("'{}'", root.join(path).display());
        let manifest = format!(
            "[workspace]\n\
             [package]\nname = 'levels'\nedition = '2024'\nbuild = {}\n\
             [lib]\npath = {}\n\
             [[bin]]\nname = 'alone'\npath = {}\n\
             [dependencies]\nharness.path = {}\nllgen-runtime.path = {}\n\
             [build-dependencies]\nllgen.path = {}\n",
            quoted(&ours, "parsers/levels/build.rs"),
            quoted(&ours, "parsers/levels/src/lib.rs"),
            quoted(&ours, "parsers/levels/examples/alone.rs"),
            quoted(&ours, "harness"),
            quoted(&self.root, "llgen-runtime"),
            quoted(&self.root, "llgen"),
        );
        fs::create_dir_all(&package)?;
        fs::write(package.join("Cargo.toml"), manifest)?;
        fs::copy(
            ours.join("parsers/levels/levels.ron"),
            package.join("levels.ron"),
        )?;
        fs::copy(
            self.root.join("bench/Cargo.lock"),
            package.join("Cargo.lock"),
        )?;

        let mut build = Cargo::new(package, &self.target).command("build --release");
        programs::output(&mut build).context("the baseline cannot build the fifteen levels")?;
        Ok(self.program("alone"))
    }
}

/// Each checkout gets a target folder of its own. Cargo tells a workspace's crates apart by their
/// relative paths and judges them by their age, so in a shared one it would take another's build.
fn folder_name(root: &Path) -> String {
    let mut hasher = DefaultHasher::new();
    root.hash(&mut hasher);
    format!("baseline-{:016x}", hasher.finish())
}
