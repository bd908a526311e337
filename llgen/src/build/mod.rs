//! What a build script calls.

mod cargo;
mod error;
mod outputs;
mod owned;
mod watch;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub use error::Error;

use llgen_check::compile::{Overrides, compile, with_large_stack};
use llgen_emit as emit;
use llgen_model::grammar::Engine;
use llgen_model::render::{Colour, render};

use llgen_files as files;
use outputs::Target;
use owned::{Owned, Strays};

/// Generates a parser into `OUT_DIR`, or prints every diagnostic and fails the build.
///
/// A file such as `grammars/expr.ron` becomes `OUT_DIR/expr.rs`. For a folder, every `.ron` file
/// below it is generated, with its subfolders mirrored; hidden entries and `Part(..)` files are left
/// out. Cargo runs the build script again when `path` or an included file changes.
///
/// ```no_run
/// // In the `main` of build.rs:
/// llgen::build("expr.ron");
/// ```
pub fn build(path: impl AsRef<Path>) {
    Builder::new().build(path);
}

/// [`build`] with settings. They take the place of those in the grammar file.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let (grammar, out) = (folder.path().join("list.ron"), folder.path().join("out"));
/// std::fs::write(&grammar, r#"Grammar(rules: { "list": "'(' list* ')'" })"#)?;
///
/// llgen::Builder::new()
///     .engine(llgen::Engine::Table)
///     .out_dir(&out)
///     .try_build(&grammar)?;
/// assert!(out.join("list.rs").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Builder {
    overrides: Overrides,
    out_dir: Option<PathBuf>,
    owned: Owned,
}

/// What one grammar gives.
struct Module {
    text: String,
    /// Those of its tokens that `token_type` has named.
    typed_tokens: BTreeSet<String>,
}

impl Builder {
    /// A builder that leaves every setting to the grammar file.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the engine.
    #[must_use]
    pub fn engine(mut self, engine: Engine) -> Self {
        self.overrides.engine = Some(engine);
        self
    }

    /// Whether a grammar with conflicts builds, with warnings, on the backtracking engine.
    #[must_use]
    pub fn fallback(mut self, fallback: bool) -> Self {
        self.overrides.fallback = Some(fallback);
        self
    }

    /// Whether the module has `owned`: the tree as plain data, with visitors.
    ///
    /// ```no_run
    /// llgen::Builder::new()
    ///     .owned(true)
    ///     .token_type("Number", "f64")
    ///     .derive("serde::Serialize")
    ///     .build("expr.ron");
    /// ```
    #[must_use]
    pub fn owned(mut self, owned: bool) -> Self {
        self.owned.is_on = owned;
        self
    }

    /// Gives a token's value this type in the [owned](Self::owned) tree, in place of `String`.
    ///
    /// The type is written as it would be beside the `include!`: `f64`, or `crate::Name`. It must
    /// implement `FromStr`, `Clone`, `Debug` and `PartialEq`. In a folder, it applies to each
    /// grammar that has the token.
    #[must_use]
    pub fn token_type(mut self, token: impl Into<String>, rust_type: impl Into<String>) -> Self {
        let types = &mut self.owned.request.token_types;
        types.insert(token.into(), rust_type.into());
        self
    }

    /// Derives one more trait for each type of the [owned](Self::owned) tree: `Eq`, `Hash`, or the
    /// full path of a macro, such as `serde::Serialize`.
    #[must_use]
    pub fn derive(mut self, path: impl Into<String>) -> Self {
        self.owned.request.derives.push(path.into());
        self
    }

    /// Writes into this folder in place of `OUT_DIR`, and creates it if need be.
    #[must_use]
    pub fn out_dir(mut self, folder: impl AsRef<Path>) -> Self {
        self.out_dir = Some(folder.as_ref().to_owned());
        self
    }

    /// As [`build`]: on an error it prints every diagnostic and ends the process.
    pub fn build(&self, path: impl AsRef<Path>) {
        if let Err(error) = self.try_build(path) {
            cargo::fail(&error);
        }
    }

    /// As [`build`](Self::build), but it returns the error.
    ///
    /// # Errors
    ///
    /// All that is wrong with every grammar, and any file that cannot be read or written. The good
    /// grammars of a folder are still generated, and the old output of each bad one is removed.
    pub fn try_build(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        cargo::rerun_if_changed(path);
        let out_dir = self
            .out_dir
            .clone()
            .or_else(cargo::out_dir)
            .ok_or_else(|| {
                let advice = "call llgen from build.rs, or choose a folder with `Builder::out_dir`";
                Error::message(format!("there is no OUT_DIR to write to: {advice}"))
            })?;
        let targets = outputs::targets(path, &out_dir)?;
        if path.is_dir() {
            let state_dir = cargo::out_dir().unwrap_or_else(|| out_dir.clone());
            outputs::remove_orphans(path, &out_dir, &state_dir, &targets)?;
        }
        if targets.is_empty() {
            return Err(Error::message(format!(
                "there is no .ron file with a `Grammar(..)` in `{}`",
                path.display()
            )));
        }
        let strays = match targets.len() {
            1 => Strays::Refuse,
            _ => Strays::Pass,
        };
        let mut typed_tokens = BTreeSet::new();
        let errors = targets.iter().filter_map(|target| {
            let written = self.write(target, strays);
            written.map(|tokens| typed_tokens.extend(tokens)).err()
        });
        errors.reduce(Error::and).map_or(Ok(()), Err)?;
        self.owned.check_found(&typed_tokens)
    }

    /// The module for one grammar file, as text. It writes nothing.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let grammar = folder.path().join("sum.ron");
    /// std::fs::write(&grammar, r#"Grammar(rules: { "sum": "sum '+' 'x' | 'x'" })"#)?;
    ///
    /// let error = llgen::Builder::new().generate(&grammar).unwrap_err();
    /// assert!(error.to_string().contains("left"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// All that is wrong with the grammar, or why it cannot be read.
    pub fn generate(&self, path: impl AsRef<Path>) -> Result<String, Error> {
        cargo::rerun_if_changed(path.as_ref());
        Ok(self.module(path.as_ref(), Strays::Refuse)?.text)
    }

    /// Gives the module's `typed_tokens`.
    fn write(&self, target: &Target, strays: Strays) -> Result<BTreeSet<String>, Error> {
        outputs::claim(target)?;
        match self.module(&target.grammar, strays) {
            Ok(module) => {
                files::write_if_changed(&target.output, module.text.as_bytes())
                    .map_err(Error::file)?;
                Ok(module.typed_tokens)
            }
            Err(error) => match outputs::remove(&target.output) {
                Ok(()) => Err(error),
                Err(second) => Err(error.and(second)),
            },
        }
    }

    fn module(&self, path: &Path, strays: Strays) -> Result<Module, Error> {
        let source = files::read_grammar(path).map_err(Error::file)?;
        source.included_paths().for_each(cargo::rerun_if_changed);
        let (module, diagnostics) = with_large_stack(|| {
            let mut diagnostics = Vec::new();
            let checked = compile(&source, self.overrides, &mut diagnostics);
            let module = checked.map(|checked| {
                let grammar = &checked.analysed.grammar;
                let owned = self.owned.settings(grammar, &source.name, strays)?;
                Ok(Module {
                    text: emit::module(&checked, &source, owned.as_ref()),
                    typed_tokens: self.owned.typed_tokens(grammar),
                })
            });
            (module, diagnostics)
        });
        let module = module.ok_or_else(|| Error::grammar(&diagnostics, &source))?;
        for warning in &diagnostics {
            cargo::warn(&render(warning, &source, Colour::Off));
        }
        module
    }
}
