//! An office's list of solids, and where a program finds it.

mod table;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use vtcalc_model::office::{List, PROPERTIES};
use vtcalc_model::{Code, Error, Message, Result, say};

use crate::file;
use crate::labels::Labels;
use table::Table;

/// The list that a program finds by itself, in [`home`].
pub const OWN_FILE: &str = "materials.csv";

/// This user's folder for `labels.csv`, `materials.csv` and what the add-ins keep. `VTCALC_HOME` moves it.
pub fn home() -> PathBuf {
    std::env::var_os("VTCALC_HOME")
        .map_or_else(|| dirs::data_local_dir().unwrap_or_default().join("vtcalc"), PathBuf::from)
}

/// The list in this user's folder, if there is one. A file that cannot be read is among its problems.
pub fn of_this_user() -> Option<List> {
    let (path, mut list) =
        (Some(home().join(OWN_FILE)).filter(|path| path.exists())?, vtcalc_catalog::office::empty_list());
    let unreadable = |cause: std::io::Error| {
        let message = say!("{OWN_FILE} cannot be read: {cause}", cause = cause.to_string());
        Error::new(Code::UnreadableFile, message)
    };
    if let Err(error) = std::fs::read(path).map_err(unreadable).and_then(|bytes| read(&bytes, OWN_FILE, &mut list)) {
        list.refuse(None, error);
    }
    Some(list)
}

/// A file's name without its folder, which a server's users need not see.
pub fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

/// Adds a file's solids to a list, and its bad rows to the list's problems. `source` names the file in those.
pub fn read(bytes: &[u8], source: &str, list: &mut List) -> Result<()> {
    let labels = Labels::default();
    let sheets = file::read(bytes, &labels).map_err(|error| error.prefixed(source))?;
    let tables: Vec<Table> = sheets.iter().filter_map(|sheet| Table::find(sheet, &labels)).collect();
    if tables.is_empty() {
        let message = say!(
            "No list of solids was found. It needs a header row with name, {properties}.",
            properties = Message::join(PROPERTIES, ", ")
        );
        return Err(Error::new(Code::UnreadableFile, message).prefixed(source));
    }
    let mut seen = HashMap::new();
    tables.iter().for_each(|table| table.read(source, list, &mut seen));
    Ok(())
}
