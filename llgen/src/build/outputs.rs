//! Which file each grammar becomes, and which earlier outputs no longer have a grammar.

use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::error::Error;
use llgen_files::folder::{LinkedFolders, files_below};
use llgen_files::{self as files, FileError};

/// The grammar that each output of this process came from. Separate calls of `build` share nothing
/// else, and must not overwrite one another. Keys are in lower case, as some file systems are.
static CLAIMS: Mutex<BTreeMap<String, PathBuf>> = Mutex::new(BTreeMap::new());

pub struct Target {
    pub grammar: PathBuf,
    pub output: PathBuf,
}

/// The grammar at `path`, or those below it in order of name, without the parts.
pub fn targets(path: &Path, out_dir: &Path) -> Result<Vec<Target>, Error> {
    let target = |grammar: &Path, name: &Path| Target {
        grammar: grammar.to_owned(),
        output: out_dir.join(name).with_extension("rs"),
    };
    if !path.is_dir() {
        let name = path.file_name().map_or(Path::new("grammar"), Path::new);
        return Ok(vec![target(path, name)]);
    }
    let mut grammars = files_below(path, LinkedFolders::Follow).map_err(Error::file)?;
    grammars.retain(|file| is_named_like_a_grammar(file));
    let below = |grammar: &PathBuf| target(grammar, grammar.strip_prefix(path).unwrap_or(grammar));
    let whole = grammars.iter().filter(|grammar| !files::is_part(grammar));
    Ok(whole.map(below).collect())
}

pub fn is_named_like_a_grammar(file: &Path) -> bool {
    file.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
}

/// Whether a file that has claimed an output still needs it.
fn has_module(grammar: &Path) -> bool {
    grammar.exists() && !files::is_part(grammar)
}

/// Fails if another grammar has the same output.
pub fn claim(Target { grammar, output }: &Target) -> Result<(), Error> {
    let mut claims = CLAIMS.lock().unwrap_or_else(PoisonError::into_inner);
    let key = output.to_string_lossy().to_lowercase();
    let is_other = |other: &&PathBuf| {
        has_module(other) && fs::canonicalize(other).ok() != fs::canonicalize(grammar).ok()
    };
    if let Some(other) = claims.get(&key).filter(is_other) {
        return Err(Error::message(format!(
            "`{}` and `{}` would both be written to `{}`: rename one, or give it its own `out_dir`",
            other.display(),
            grammar.display(),
            output.file_name().unwrap_or_default().display(),
        )));
    }
    claims.insert(key, grammar.clone());
    Ok(())
}

/// Removes what an earlier build of `folder` wrote and this one will not. The list of outputs is
/// kept in `state_dir`.
pub fn remove_orphans(
    folder: &Path,
    out_dir: &Path,
    state_dir: &Path,
    targets: &[Target],
) -> Result<(), Error> {
    let mut hasher = DefaultHasher::new();
    (folder, out_dir).hash(&mut hasher);
    let list = state_dir.join(format!(".llgen-outputs-{:016x}", hasher.finish()));
    let names = targets
        .iter()
        .filter_map(|target| target.output.strip_prefix(out_dir).ok());
    let names: Vec<_> = names.filter_map(Path::to_str).collect();
    for name in fs::read_to_string(&list).unwrap_or_default().lines() {
        let output = out_dir.join(name);
        let claims = CLAIMS.lock().unwrap_or_else(PoisonError::into_inner);
        let claimant = claims.get(&output.to_string_lossy().to_lowercase());
        if !names.contains(&name) && !claimant.is_some_and(|grammar| has_module(grammar)) {
            remove(&output)?;
        }
    }
    // A folder without grammars fails the build, which then creates nothing.
    if names.is_empty() && !list.exists() {
        return Ok(());
    }
    files::write_if_changed(&list, names.join("\n").as_bytes()).map_err(Error::file)
}

/// Removes `output` if it is a module that llgen wrote.
pub fn remove(output: &Path) -> Result<(), Error> {
    if fs::read(output).is_ok_and(|text| text.starts_with(llgen_emit::HEADER.as_bytes())) {
        fs::remove_file(output)
            .map_err(|cause| Error::file(FileError::new("remove", output, cause)))?;
    }
    Ok(())
}
