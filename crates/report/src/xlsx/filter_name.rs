//! rust_xlsxwriter takes the end of `VT_FILTER` for Excel's own FILTER, and puts that one's prefix into the name.

use std::io::{Cursor, Read, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

pub const FUNCTION: &str = "VT_FILTER";
const MANGLED: &str = "VT__xlfn._xlws.FILTER";

/// The workbook with the name as it was written.
pub fn restore(xlsx: &[u8]) -> ZipResult<Vec<u8>> {
    let (mut old, mut new) = (ZipArchive::new(Cursor::new(xlsx))?, ZipWriter::new(Cursor::new(vec![])));
    for index in 0..old.len() {
        let name = old.by_index_raw(index)?.name()?.into_owned();
        if name.starts_with("xl/worksheets/sheet") {
            let mut text = String::new();
            old.by_index(index)?.read_to_string(&mut text)?;
            new.start_file(name, SimpleFileOptions::default())?;
            new.write_all(text.replace(MANGLED, FUNCTION).as_bytes())?;
        } else {
            new.raw_copy_file(old.by_index_raw(index)?)?;
        }
    }
    Ok(new.finish()?.into_inner())
}
