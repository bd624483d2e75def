//! The certificate for HTTPS on this computer. It is no authority: it can vouch for localhost and for nothing else.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use rcgen::{CertificateParams, DnType, ExtendedKeyUsagePurpose, IsCa, KeyPair, KeyUsagePurpose};

pub const NAME: &str = "vtcalc localhost";
const DAY: Duration = Duration::from_secs(86_400);
/// macOS accepts at most 825 days. It is replaced a little before it runs out.
const VALID_DAYS: u32 = 820;
const RENEWED_AFTER_DAYS: u32 = 800;

/// Certificate and key, in one file so that they are always a pair.
pub fn path(folder: &Path) -> PathBuf {
    folder.join("localhost.pem")
}

/// The certificate without its key.
pub fn public_part(pem: &str) -> &str {
    pem.find("-----BEGIN PRIVATE").map_or(pem, |key| &pem[..key])
}

pub fn generate() -> io::Result<String> {
    let make = || {
        let mut parameters = CertificateParams::new(["localhost", "127.0.0.1", "::1"].map(String::from))?;
        parameters.distinguished_name.push(DnType::CommonName, NAME);
        parameters.is_ca = IsCa::ExplicitNoCa;
        parameters.key_usages = vec![KeyUsagePurpose::DigitalSignature];
        parameters.extended_key_usages = vec![ExtendedKeyUsagePurpose::ServerAuth];
        parameters.not_before = (SystemTime::now() - DAY).into();
        parameters.not_after = (SystemTime::now() + DAY * VALID_DAYS).into();
        let key = KeyPair::generate()?;
        Ok::<_, rcgen::Error>(parameters.self_signed(&key)?.pem() + &key.serialize_pem())
    };
    make().map_err(io::Error::other)
}

/// The stored certificate and key, made anew if they are missing or about to run out. The flag says that an old one
/// was replaced, and that the new one must be trusted again.
pub fn load_or_create(folder: &Path) -> io::Result<(String, bool)> {
    let file = path(folder);
    let age = std::fs::metadata(&file)
        .and_then(|metadata| metadata.modified())
        .ok()
        .map(|written| written.elapsed().unwrap_or_default());
    let is_old = age.is_some_and(|age| age > DAY * RENEWED_AFTER_DAYS);
    if age.is_none() || is_old {
        std::fs::create_dir_all(folder)?;
        // A temporary file is readable by its owner alone.
        let mut fresh = tempfile::NamedTempFile::new_in(folder)?;
        fresh.write_all(generate()?.as_bytes())?;
        // Of two servers that start together, the first one's stands.
        let stored = if is_old { fresh.persist(&file) } else { fresh.persist_noclobber(&file) };
        stored.map(drop).or_else(|error| if file.exists() { Ok(()) } else { Err(error.error) })?;
    }
    Ok((std::fs::read_to_string(file)?, is_old))
}
