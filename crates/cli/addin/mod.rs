//! `vtcalc addin`: sets up Excel or LibreOffice.

pub mod native;
mod office;
mod registry;
mod step;

use vtcalc_addin::excel::{self, Naming};
use vtcalc_model::t;

use crate::args::{Addin, Bits, Manifest, Platform, Trial, lang, tr};
use crate::{Failure, Outcome, files, print};
use step::carry_out;

pub fn run(command: Addin) -> Outcome {
    match command {
        Addin::Install { native: true, bits, trial, .. } => install_native(bits, &trial),
        Addin::Install { manifest, yes, autostart, trial, .. } => {
            if native::is_installed() && !manifest.equivalent {
                return Err(clash());
            }
            let (platform, local_port) = (platform(&trial), manifest.server.is_none().then_some(manifest.https_port));
            carry_out(
                &office::install(platform, manifest_text(&manifest)?, local_port, autostart),
                trial.dry_run,
                yes,
            )?;
            print::line(&office::next_steps(platform, local_port).text(lang()))
        }
        Addin::Uninstall(trial) => {
            let mut steps = native::uninstall();
            if !steps.is_empty() && !trial.dry_run {
                native::require_excel_closed()?;
            }
            steps.extend(office::uninstall(platform(&trial)));
            carry_out(&steps, trial.dry_run, true)?;
            print::line(match platform(&trial) {
                Platform::Other => tr("In Excel on the web, remove vtcalc under Add-ins, My Add-ins."),
                _ => tr("Restart Excel to unload the add-in."),
            })
        }
        Addin::Manifest { manifest, output } => {
            let text = manifest_text(&manifest)?;
            output.map_or_else(|| print::bytes(text.as_bytes()), |path| files::deliver(&path, text.as_bytes()))
        }
        Addin::Libreoffice { server, api_key, output } => {
            if output.extension().is_none_or(|ending| !ending.eq_ignore_ascii_case("oxt")) {
                return Err(Failure::usage(t("The output's name must end in .oxt.")));
            }
            files::deliver(
                &output,
                &vtcalc_addin::libreoffice::extension(&server, api_key.as_deref())
                    .map_err(|error| Failure::new(error.to_string()))?,
            )?;
            print::note(tr("Open it with LibreOffice to install it, and then restart LibreOffice."));
            Ok(())
        }
    }
}

fn install_native(bits: Option<Bits>, trial: &Trial) -> Outcome {
    if platform(trial) != Platform::Windows {
        return Err(Failure::usage(t(
            "The native add-in is for Excel on Windows. Leave out --native to set up the Office add-in.",
        )));
    }
    if office::would_clash(Platform::Windows) {
        return Err(clash());
    }
    let steps = native::install(bits)?;
    if !trial.dry_run {
        native::require_files(&steps)?;
        native::require_excel_closed()?;
    }
    carry_out(&steps, trial.dry_run, true)?;
    print::line(&native::next_steps().text(lang()))
}

fn clash() -> Failure {
    Failure::new(t(
        "vtcalc's other Excel add-in is installed, and both have the same function names. Run “vtcalc addin uninstall” first; “vtcalc import OLD.xlsx -o NEW.xlsx” then converts our sheets to the new add-in. To keep both, install the Office add-in with --equivalent.",
    ))
}

fn platform(trial: &Trial) -> Platform {
    trial.platform.unwrap_or(match std::env::consts::OS {
        "windows" => Platform::Windows,
        "macos" => Platform::Macos,
        _ => Platform::Other,
    })
}

fn manifest_text(manifest: &Manifest) -> Outcome<String> {
    let origin = manifest.server.clone().unwrap_or_else(|| format!("https://localhost:{}", manifest.https_port));
    if !origin.starts_with("https://") {
        return Err(Failure::usage(t("Excel loads add-ins over HTTPS only. Give an https:// address.")));
    }
    let text = excel::manifest(&origin, if manifest.namespace { Naming::Namespace } else { Naming::Plain });
    Ok(if manifest.equivalent { excel::with_native_equivalent(&text) } else { text })
}
