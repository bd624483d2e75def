//! The command line. Its names are permanent.

use std::net::IpAddr;
use std::path::PathBuf;
use std::sync::{LazyLock, OnceLock};

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Parser, Subcommand, ValueEnum};
use vtcalc_addin::workbook::Target;
use vtcalc_model::{Context, Lang, Units, t};

/// From `--lang`, else from the system. It is settled before parsing, because the help needs it.
pub fn lang() -> Lang {
    static LANG: LazyLock<Lang> = LazyLock::new(|| {
        let args: Vec<String> = std::env::args_os().map(|arg| arg.to_string_lossy().into_owned()).collect();
        let spaced = args.windows(2).find(|pair| pair[0] == "--lang").map(|pair| pair[1].clone());
        let tag = spaced
            .or_else(|| args.iter().find_map(|arg| Some(arg.strip_prefix("--lang=")?.to_owned())))
            .or_else(sys_locale::get_locale);
        tag.and_then(|tag| Lang::from_tag(&tag)).unwrap_or_default()
    });
    *LANG
}

/// The flags that hold for every command, once they are parsed.
pub static SHARED: OnceLock<Shared> = OnceLock::new();

pub fn units() -> Units {
    SHARED.get().map_or(Units::Metric, |shared| shared.units)
}

pub fn context() -> Context<'static> {
    Context { units: units(), ..Context::new(lang()) }
}

pub fn tr(english: &'static str) -> &'static str {
    t(english).get(lang())
}

#[derive(Parser)]
#[command(version, arg_required_else_help = true, about = tr("Pneumatic conveying calculations for Excel, the browser and the command line. Start with “vtcalc serve”."))]
pub struct Args {
    #[arg(long, global = true, value_parser = Lang::ALL.map(Lang::code), help = tr("Language of labels and messages [default: the system's]"))]
    lang: Option<String>,
    #[command(flatten)]
    pub shared: Shared,
    #[command(subcommand)]
    pub command: Command,
}

#[derive(clap::Args)]
pub struct Shared {
    #[arg(long, global = true, value_name = "us|metric", default_value = "metric", value_parser = |name: &str| name.parse::<Units>().map_err(|error| error.text(lang())), help = tr("Units of tables, messages and sheets. JSON values keep those of their names"))]
    pub units: Units,
    #[arg(long, global = true, value_name = "FILE", help = tr("The office's own solids, as a workbook or CSV"))]
    pub materials: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(about = tr("Serve the web page, the API and the Excel add-in"))]
    Serve(Serve),
    #[command(about = tr("One calculation, from an input in JSON"), after_help = calculations())]
    Calc(Calc),
    #[command(about = tr("Calculate every case of a workbook"))]
    Run(Run),
    #[command(about = tr("Show what is read from which cell, or convert a workbook to our template"))]
    Import(Import),
    #[command(about = tr("Write a workbook to fill in"))]
    Template(Template),
    #[command(subcommand, about = tr("Set up Excel or LibreOffice"))]
    Addin(Addin),
    #[command(about = tr("Print a shell's completions"))]
    Completions { shell: clap_complete::Shell },
}

fn calculations() -> String {
    vtcalc_catalog::all()
        .iter()
        .map(|calculation| format!("\n  {:17}{}", calculation.id, calculation.title.get(lang())))
        .fold("ID:".to_owned(), |list, line| list + &line)
}

fn url(text: &str) -> Result<String, String> {
    let url = reqwest::Url::parse(text).ok().filter(|url| {
        ["http", "https"].contains(&url.scheme()) && url.has_host() && url.path() == "/" && url.username().is_empty()
    });
    let expected = tr("give an address such as https://vtcalc.example.com, without a path");
    url.map(|url| url.origin().ascii_serialization()).ok_or_else(|| expected.into())
}

#[derive(clap::Args)]
pub struct Serve {
    #[arg(long, default_value_t = 8470, help = tr("Port for HTTP; 0 takes any free one"))]
    pub port: u16,
    #[arg(long, help = tr("Port for HTTPS, which Excel needs [default: 8471]"))]
    pub https_port: Option<u16>,
    #[arg(long, conflicts_with_all = ["https_port", "cert"], help = tr("Serve HTTP alone, as behind a proxy"))]
    pub no_https: bool,
    #[arg(long, alias = "bind", value_name = "ADDRESS", default_value = "127.0.0.1", help = tr("Address to listen on. Any but loopback needs an API key"))]
    pub host: IpAddr,
    #[arg(long, value_name = "URL", value_parser = url, help = tr("Address at which users reach this server through a proxy. It needs an API key"))]
    pub public_url: Option<String>,
    #[arg(long, env = "VTCALC_API_KEY", hide_env_values = true, help = tr("Key that every API call must carry"))]
    pub api_key: Option<String>,
    #[arg(long, value_name = "FILE", requires = "key", help = tr("Your own certificate chain, as PEM"))]
    pub cert: Option<PathBuf>,
    #[arg(long, value_name = "FILE", requires = "cert", help = tr("Its private key, as PEM"))]
    pub key: Option<PathBuf>,
    #[arg(long, value_name = "FILE", help = labels_help())]
    pub labels: Option<PathBuf>,
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..), help = tr("Heavy requests that run at once [default: the cores]"))]
    pub workers: Option<u16>,
    #[arg(long, default_value_t = 32, help = tr("Heavy requests that may wait; further ones get 503"))]
    pub queue: u16,
    #[arg(long, value_name = "SECONDS", default_value_t = 60, value_parser = clap::value_parser!(u16).range(1..), help = tr("Time limit of one request"))]
    pub deadline: u16,
    #[arg(long, help = tr("Open the web page in the browser"))]
    pub open: bool,
    #[arg(long, help = tr("Log every request's route and status"))]
    pub verbose: bool,
}

fn labels_help() -> &'static str {
    tr("Your own labels, as lines of field;label;label")
}

#[derive(clap::Args)]
pub struct Remote {
    #[arg(long, value_name = "URL", value_parser = url, help = tr("Let this server do the work"))]
    pub server: Option<String>,
    #[arg(long, env = "VTCALC_API_KEY", hide_env_values = true, help = tr("The server's API key"))]
    pub api_key: Option<String>,
    #[arg(long, value_name = "FILE", requires = "server", help = tr("A further certificate to trust, as PEM"))]
    pub cacert: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct Head {
    #[arg(long, requires = "output", help = tr("The project, for each sheet's head"))]
    pub project: Option<String>,
    #[arg(long, requires = "output", help = tr("Your company, for the head"))]
    pub company: Option<String>,
    #[arg(long, value_name = "FILE", requires = "output", help = tr("Its logo, as PNG or JPEG"))]
    pub logo: Option<PathBuf>,
    #[arg(long, requires = "output", help = tr("The author, for the head"))]
    pub author: Option<String>,
    #[arg(long, requires = "output", help = tr("The revision, for the head"))]
    pub revision: Option<String>,
    #[arg(long, requires = "output", help = tr("The date, such as 2026-03-31 [default: today]"))]
    pub date: Option<String>,
    #[arg(long, requires = "output", ignore_case = true, value_parser = ["a4", "letter"], help = tr("The paper [default: a4]"))]
    pub paper: Option<String>,
}

#[derive(clap::Args)]
pub struct Sheets {
    #[arg(short, long, value_name = "OUT", help = tr("Write result sheets to this .xlsx or .pdf"))]
    pub output: Option<PathBuf>,
    #[arg(long, requires = "output", help = tr("Write VT_ formulas, not only values"))]
    pub live: bool,
    #[command(flatten)]
    pub formulas: Formulas,
    #[command(flatten)]
    pub head: Head,
    #[arg(long, help = tr("End with status 1 unless every verdict is ok, no cell was left out and no doubt is open"))]
    pub strict: bool,
}

#[derive(clap::Args)]
pub struct Source {
    #[arg(help = tr("An .xlsx, .xlsm, .xlsb, .xls, .ods or CSV file, or - for standard input"))]
    pub file: PathBuf,
    #[arg(long, help = tr("The conveying method for cases that name none"))]
    pub method: Option<String>,
    #[arg(long, value_name = "FILE", help = labels_help())]
    pub labels: Option<PathBuf>,
    #[arg(long, value_name = "FILE", help = tr("Answers to the doubts about the reading, as the web page saves them"))]
    pub answers: Option<PathBuf>,
    #[arg(long, help = tr("Print JSON instead of a table"))]
    pub json: bool,
}

#[derive(clap::Args)]
pub struct Calc {
    #[arg(help = tr("The calculation"))]
    pub id: String,
    #[arg(required_unless_present = "example", help = tr("The input as JSON, or - for standard input"))]
    pub file: Option<PathBuf>,
    #[arg(long, conflicts_with_all = ["file", "output"], help = tr("Print an example input instead"))]
    pub example: bool,
    #[arg(long, help = tr("Print JSON on a terminal too, as into a pipe or a file"))]
    pub json: bool,
    #[arg(long, requires = "output", help = tr("The case's name, for the head [default: the input file's]"))]
    pub name: Option<String>,
    #[command(flatten)]
    pub sheets: Sheets,
    #[command(flatten)]
    pub remote: Remote,
}

#[derive(clap::Args)]
pub struct Run {
    #[command(flatten)]
    pub source: Source,
    #[arg(long, help = tr("Take the cases as measured runs, and fit their method to them"))]
    pub calibrate: bool,
    #[command(flatten)]
    pub sheets: Sheets,
    #[command(flatten)]
    pub remote: Remote,
}

#[derive(clap::Args)]
pub struct Import {
    #[command(flatten)]
    pub source: Source,
    #[arg(short, long, value_name = "OUT", help = tr("Convert to this .xlsx, with live formulas"))]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub formulas: Formulas,
    #[command(flatten)]
    pub remote: Remote,
}

#[derive(clap::Args)]
pub struct Template {
    #[arg(value_parser = PossibleValuesParser::new(vtcalc_report::templates::NAMES.map(|name| PossibleValue::new(name).alias(name.trim_end_matches(".xlsx")))))]
    pub name: String,
    #[arg(short, long, value_name = "OUT", help = tr("Where to write it [default: its name]"))]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub formulas: Formulas,
}

#[derive(clap::Args)]
pub struct Formulas {
    #[arg(long, value_parser = Target::NAMES, help = tr("The Excel add-in that formulas are written for [default: native if that is installed, else office]"))]
    pub addin: Option<String>,
}

#[derive(Subcommand)]
pub enum Addin {
    #[command(about = tr("Set up the Excel add-in for this user"))]
    Install {
        #[command(flatten)]
        manifest: Manifest,
        #[arg(short, long, help = tr("Trust the certificate without asking"))]
        yes: bool,
        #[arg(long, conflicts_with = "server", help = tr("Start the server at every login"))]
        autostart: bool,
        #[arg(long, conflicts_with_all = ["server", "https_port", "namespace", "equivalent", "autostart"], help = tr("Set up the native add-in, which needs no server (Windows)"))]
        native: bool,
        #[arg(long, requires = "native", help = tr("Excel's bits [default: read from the installed Excel]"))]
        bits: Option<Bits>,
        #[command(flatten)]
        trial: Trial,
    },
    #[command(about = tr("Remove all that install has set up"))]
    Uninstall(Trial),
    #[command(about = tr("Write the add-in's manifest, as for a company server"))]
    Manifest {
        #[command(flatten)]
        manifest: Manifest,
        #[arg(short, long, value_name = "OUT", help = tr("Where to write it [default: standard output]"))]
        output: Option<PathBuf>,
    },
    #[command(about = tr("Write the extension for LibreOffice Calc"))]
    Libreoffice {
        #[arg(long, value_name = "URL", value_parser = url, default_value = "http://127.0.0.1:8470", help = tr("The server that it calls"))]
        server: String,
        #[arg(long, help = tr("Store this API key in it, readable by anyone who has the file"))]
        api_key: Option<String>,
        #[arg(short, long, value_name = "OUT.oxt", help = tr("Where to write it"))]
        output: PathBuf,
    },
}

#[derive(clap::Args)]
#[group(skip)]
pub struct Manifest {
    #[arg(long, value_name = "URL", value_parser = url, help = tr("A company server, instead of this computer"))]
    pub server: Option<String>,
    #[arg(long, default_value_t = 8471, conflicts_with = "server", help = tr("This computer's port for HTTPS"))]
    pub https_port: u16,
    #[arg(long, help = tr("Name the functions VT.SIEGEL, for an Excel that does not offer VT_SIEGEL"))]
    pub namespace: bool,
    #[arg(long, conflicts_with = "namespace", help = tr("Let Excel use the native add-in where it is installed. This changes for good how it saves those workbooks"))]
    pub equivalent: bool,
}

#[derive(clap::Args)]
pub struct Trial {
    #[arg(long, help = tr("Show the steps, and change nothing"))]
    pub dry_run: bool,
    #[arg(long, requires = "dry_run", help = tr("Show another system's steps"))]
    pub platform: Option<Platform>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Bits {
    #[value(name = "32")]
    B32,
    #[value(name = "64")]
    B64,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Platform {
    Windows,
    Macos,
    Other,
}

#[test]
fn the_declarations_fit_together() {
    <Args as clap::CommandFactory>::command().debug_assert();
}
