//! Builds each translator's file under `locales/` into the program, as a sorted table.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    let (folder, mut tables) = (Path::new("../../locales"), String::new());
    println!("cargo::rerun-if-changed={}", folder.display());
    for file in folder.read_dir()? {
        let path = file?.path();
        let Some(code) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".po")) else { continue };
        let catalog = polib::po_file::parse(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        let mut entries = vec![];
        for entry in catalog.messages().filter(|entry| entry.is_translated() && !entry.is_fuzzy()) {
            let on_page = entry.source().contains("addin/web/");
            entries.push((entry.msgid(), entry.msgctxt().unwrap_or_default(), entry.msgstr()?, on_page));
        }
        entries.sort_unstable();
        writeln!(tables, "static {}: [Entry; {}] = {entries:?};", code.to_uppercase(), entries.len())?;
    }
    Ok(std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join("translations.rs"), tables)?)
}
