//! Reading within a limit, and writing so that nothing is lost.

use std::io::{Read, Write};
use std::path::Path;

pub use vtcalc_import::materials::home;
use vtcalc_model::{limits, say};

use crate::{Failure, Outcome};

pub fn read(path: &Path, limit: usize) -> Outcome<Vec<u8>> {
    let read = || {
        let (source, length): (Box<dyn Read>, u64) = match path == "-" {
            true => (Box::new(std::io::stdin()), 0),
            false => (Box::new(std::fs::File::open(path)?), path.metadata()?.len()),
        };
        let mut bytes = vec![];
        if length <= limit as u64 {
            source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
        }
        Ok::<_, std::io::Error>((length.max(bytes.len() as u64) <= limit as u64).then_some(bytes))
    };
    let unreadable = |cause: std::io::Error| {
        Failure::new(say!(
            "{path} cannot be read: {cause}",
            path = path.display().to_string(),
            cause = cause.to_string()
        ))
    };
    read().map_err(unreadable)?.ok_or_else(|| limits::too_large(limit).into())
}

/// The labels in this user's folder, and those of `--labels`, as text.
pub fn labels(given: Option<&Path>) -> Outcome<String> {
    let own = home().join("labels.csv");
    let files = Some(own.as_path()).filter(|own| own.exists()).into_iter().chain(given);
    let text = |path: &Path| {
        let text = vtcalc_import::decode(&read(path, limits::MB)?);
        vtcalc_import::Labels::default()
            .extend(text.as_bytes())
            .map_err(|error| error.prefixed(path.display().to_string()))?;
        Ok(text)
    };
    Ok(files.map(text).collect::<Outcome<Vec<_>>>()?.join("\n"))
}

/// Refuses an output that is one of the inputs, under whatever name.
pub fn protect<'a>(output: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Outcome {
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    if inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|input| input == target)) {
        let path = output.display().to_string();
        return Err(Failure::new(say!("{path} is an input, and is never overwritten. Choose another name.", path)));
    }
    Ok(())
}

/// Writes beside the target and then renames, so that the file is either the old one or the whole new one.
pub fn write(path: &Path, bytes: &[u8]) -> Outcome {
    let write = || {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder
            .prefix(".vtcalc")
            .tempfile_in(path.parent().filter(|parent| *parent != "").unwrap_or(Path::new(".")))?;
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|error| error.error)
    };
    write().map_err(|cause| {
        Failure::new(say!(
            "{path} cannot be written: {cause}. Check that its folder exists, and that no other program has it open.",
            path = path.display().to_string(),
            cause = cause.kind().to_string()
        ))
    })
}

/// Writes a file that the user asked for, and says so.
pub fn deliver(path: &Path, bytes: &[u8]) -> Outcome {
    write(path, bytes)?;
    crate::print::note(&format!("{} {}", crate::args::tr("Wrote"), path.display()));
    Ok(())
}
