//! Several files as one zip archive, so that one request can carry a logo with its workbook, and one answer the JSON
//! with its result sheets.

use std::io::{Cursor, Read, Write};

use vtcalc_model::{Code, Error, Result, limits, say};
use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::format::Format;

pub const MEDIA_TYPE: &str = "application/zip";
/// The parts of a request.
pub const WORKBOOK: &str = "workbook";
pub const LOGO: &str = "logo";
/// The part that every answer has.
pub const JSON: &str = "results.json";

pub fn sheets_name(format: Format) -> String {
    format!("results.{}", format.ending())
}

fn failed(code: Code, cause: impl std::fmt::Display) -> Error {
    let cause = cause.to_string();
    Error::new(code, say!("The zip archive is not usable ({cause}).", cause))
}

pub fn pack<'a>(parts: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Result<Vec<u8>> {
    let write = || {
        let mut archive = ZipWriter::new(Cursor::new(vec![]));
        for (name, bytes) in parts {
            archive.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))?;
            archive.write_all(bytes)?;
        }
        Ok::<_, ZipError>(archive.finish()?.into_inner())
    };
    write().map_err(|cause| failed(Code::WriteFailed, cause))
}

/// The JSON, and the sheets if there are any.
pub fn answer(json: &[u8], format: Format, sheets: Option<&[u8]>) -> Result<Vec<u8>> {
    let name = sheets_name(format);
    pack([(JSON, json)].into_iter().chain(sheets.map(|sheets| (name.as_str(), sheets))))
}

/// One part of up to `limit` bytes, if the archive has it.
pub fn part(archive: &[u8], name: &str, limit: usize) -> Result<Option<Vec<u8>>> {
    let read = || {
        let mut bytes = vec![];
        ZipArchive::new(Cursor::new(archive))?.by_name(name)?.take(limit as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    match read() {
        Ok(bytes) if bytes.len() > limit => Err(limits::too_large(limit)),
        Ok(bytes) => Ok(Some(bytes)),
        Err(ZipError::FileNotFound) => Ok(None),
        Err(cause) => Err(failed(Code::UnreadableFile, cause)),
    }
}

/// A part that the archive must have.
pub fn needed_part(archive: &[u8], name: &str, limit: usize) -> Result<Vec<u8>> {
    part(archive, name, limit)?.ok_or_else(|| {
        let message = say!("The zip archive has no file “{name}”.", name);
        Error::new(Code::UnreadableFile, message)
    })
}
