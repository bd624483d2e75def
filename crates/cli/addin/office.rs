//! The steps that set up the Office add-in for one user.

use std::path::PathBuf;

use vtcalc_addin::escape;
use vtcalc_addin::excel::ADDIN_ID;
use vtcalc_model::{Message, say, t};
use vtcalc_server::certificate;

use super::step::{Step, command, own, text};
use crate::args::Platform;
use crate::files;

const DEVELOPER_KEY: &str = r"HKCU\SOFTWARE\Microsoft\Office\16.0\Wef\Developer";
const LOGIN_KEY: &str = r"HKCU\SOFTWARE\Microsoft\Windows\CurrentVersion\Run";
const MAC_MANIFEST: &str = "Library/Containers/com.microsoft.Excel/Data/Documents/wef/vtcalc.xml";
const MAC_AGENT: &str = "Library/LaunchAgents/org.vtcalc.serve.plist";
const MAC_KEYCHAIN: &str = "Library/Keychains/login.keychain-db";

fn in_user_folder(path: &str) -> PathBuf {
    dirs::home_dir().unwrap_or_default().join(path)
}

fn manifest_path(platform: Platform) -> PathBuf {
    if platform == Platform::Macos { in_user_folder(MAC_MANIFEST) } else { own("manifest.xml") }
}

/// Whether it is set up, and does not know of the native add-in.
pub fn would_clash(platform: Platform) -> bool {
    std::fs::read_to_string(manifest_path(platform)).is_ok_and(|manifest| !manifest.contains("<EquivalentAddins>"))
}

fn distrust(platform: Platform) -> Option<Vec<String>> {
    let keychain = text(&in_user_folder(MAC_KEYCHAIN));
    match platform {
        Platform::Windows => Some(command(&["certutil", "-user", "-delstore", "Root", certificate::NAME])),
        Platform::Macos => Some(command(&["security", "delete-certificate", "-t", "-c", certificate::NAME, &keychain])),
        Platform::Other => None,
    }
}

/// `local_port` is `None` for a company server, which brings its own certificate.
pub fn install(platform: Platform, manifest: String, local_port: Option<u16>, autostart: bool) -> Vec<Step> {
    let (public, manifest_file) = (own("localhost.crt"), manifest_path(platform));
    let mut steps: Vec<Step> =
        local_port.map(|_| Step::Certificate(public.clone(), distrust(platform))).into_iter().collect();
    steps.extend(match (platform, local_port) {
        (Platform::Windows, Some(_)) => {
            Some(Step::Trust(command(&["certutil", "-user", "-addstore", "Root", &text(&public)])))
        }
        (Platform::Macos, Some(_)) => Some(Step::Trust(command(&[
            "security",
            "add-trusted-cert",
            "-r",
            "trustRoot",
            "-p",
            "ssl",
            "-k",
            &text(&in_user_folder(MAC_KEYCHAIN)),
            &text(&public),
        ]))),
        _ => None,
    });
    steps.push(Step::Write(manifest_file.clone(), manifest));
    let set = |key: &str, name: &str, value: &str| {
        Step::Run(command(&["reg", "add", key, "/v", name, "/t", "REG_SZ", "/d", value, "/f"]))
    };
    steps.extend((platform == Platform::Windows).then(|| set(DEVELOPER_KEY, ADDIN_ID, &text(&manifest_file))));

    let program = text(&std::env::current_exe().unwrap_or_else(|_| "vtcalc".into()));
    steps.extend(match (platform, local_port.filter(|_| autostart)) {
        (Platform::Windows, Some(port)) => {
            Some(set(LOGIN_KEY, "vtcalc", &format!("\"{program}\" serve --https-port {port}")))
        }
        (Platform::Macos, Some(port)) => Some(Step::Write(in_user_folder(MAC_AGENT), launch_agent(&program, port))),
        _ => None,
    });
    steps
}

fn launch_agent(program: &str, port: u16) -> String {
    let arguments = [program, "serve", "--https-port", &port.to_string()]
        .map(|word| format!("<string>{}</string>", escape(word)))
        .concat();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<plist version=\"1.0\"><dict>\n<key>Label</key><string>org.vtcalc.serve</string>\n\
         <key>ProgramArguments</key><array>{arguments}</array>\n<key>RunAtLoad</key><true/>\n</dict></plist>\n"
    )
}

/// The user's own `labels.csv` stays.
pub fn uninstall(platform: Platform) -> Vec<Step> {
    let mut steps = match platform {
        Platform::Windows => vec![
            Step::Undo(command(&["reg", "delete", DEVELOPER_KEY, "/v", ADDIN_ID, "/f"])),
            Step::Undo(command(&["reg", "delete", LOGIN_KEY, "/v", "vtcalc", "/f"])),
        ],
        Platform::Macos => vec![Step::Remove(in_user_folder(MAC_AGENT))],
        Platform::Other => vec![],
    };
    steps.extend(distrust(platform).map(Step::Undo));
    steps.extend([manifest_path(platform), own("localhost.crt"), certificate::path(&files::home())].map(Step::Remove));
    steps
}

pub fn next_steps(platform: Platform, local_port: Option<u16>) -> Message {
    let start = match local_port {
        None => Message::default(),
        Some(8471) => t("Start “vtcalc serve”, and leave it running. ").into(),
        Some(port) => say!("Start “vtcalc serve --https-port {port}”, and leave it running. ", port = port.to_string()),
    };
    if platform != Platform::Other {
        let forgets = t("\nExcel for Mac forgets the add-in when it ends, so choose it again after each start.");
        return say!(
            "\n{start}Then restart Excel, choose vtcalc under Home, Add-ins, and type =VT_HELP() in a cell.{forgets}\n“vtcalc template check-en” writes a workbook that checks the installation.",
            start,
            forgets = if platform == Platform::Macos { forgets.into() } else { Message::default() }
        );
    }
    let trust = local_port.map_or_else(Message::default, |_| {
        say!(
            "Have your browser trust the server certificate. For Chrome:\n  certutil -d sql:$HOME/.pki/nssdb -A -t P,, -n vtcalc -i \"{path}\"",
            path = text(&own("localhost.crt"))
        )
    });
    say!(
        "\nThere is no desktop Excel for this system. For Excel on the web:\n{start}{trust}\nIn a workbook, choose Home, Add-ins, More Add-ins, My Add-ins, Upload My Add-in, and pick {manifest}.\nAllow access to the local network if the browser asks.",
        start,
        trust,
        manifest = text(&manifest_path(platform))
    )
}
