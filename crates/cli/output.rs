//! What `calc`, `run` and `import` share about their output: the file, its head, and the exit status.

use std::path::{Path, PathBuf};

use vtcalc_addin::workbook::Target;
use vtcalc_jobs::Format;
use vtcalc_model::{Record, record, t};
use vtcalc_report::{LOGO_BYTES, Logo};

use crate::addin::native;
use crate::args::{Formulas, Head, SHARED};
use crate::{Failure, Outcome, files};

impl Head {
    /// All but the logo, under the names that the server takes.
    pub fn texts(&self) -> Record {
        record! {
            "project" => self.project.clone(),
            "company" => self.company.clone(),
            "author" => self.author.clone(),
            "revision" => self.revision.clone(),
            "date" => self.date.clone(),
            "paper" => self.paper.clone(),
        }
    }

    pub fn logo_file(&self) -> Outcome<Option<Vec<u8>>> {
        self.logo.as_deref().map(|path| files::read(path, LOGO_BYTES)).transpose()
    }

    pub fn read(&self) -> Outcome<vtcalc_report::Head> {
        let logo = self.logo_file()?.map(Logo::of).transpose()?;
        Ok(vtcalc_report::Head { logo, ..vtcalc_report::Head::read(&self.texts())? })
    }

    /// Whether it has more than a server of release 0.1 takes.
    pub fn is_more_than_project(&self) -> bool {
        self.logo.is_some() || self.texts().iter().any(|(name, _)| name != "project")
    }
}

impl Formulas {
    /// Writes the file, with its calls as the wanted add-in stores them.
    pub fn deliver(&self, path: &Path, file: Vec<u8>) -> Outcome {
        let target = self.addin.as_deref().and_then(Target::named).unwrap_or_else(native::usual_target);
        files::deliver(path, &target.address(file)?)
    }
}

/// The output and its format, checked before any work is done.
pub fn target<'a>(output: Option<&'a PathBuf>, inputs: &[Option<&Path>]) -> Outcome<Option<(&'a Path, Format)>> {
    let Some(path) = output else { return Ok(None) };
    let materials = SHARED.get().and_then(|shared| shared.materials.as_deref());
    files::protect(path, inputs.iter().flatten().copied().chain(materials))?;
    let format = path.extension().and_then(|ending| Format::named(ending.to_str()?));
    Ok(Some((path, format.ok_or_else(|| Failure::usage(t("The output's name must end in .xlsx or .pdf.")))?)))
}

pub fn parse<'a, T: serde::Deserialize<'a>>(json: &'a [u8]) -> Outcome<T> {
    Ok(serde_json::from_slice(json).map_err(|error| vtcalc_model::Error::from_json_syntax(&error))?)
}

pub fn strictly(failed: bool) -> Outcome {
    if failed {
        Err(Failure::new(t("A check has failed, a doubt is open or a cell was left out, and --strict was given.")))
    } else {
        Ok(())
    }
}
