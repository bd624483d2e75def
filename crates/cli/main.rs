//! The `vtcalc` program.

mod addin;
mod args;
mod calc;
mod client;
mod commands;
mod failure;
mod files;
mod office;
mod output;
mod print;
mod results;
mod serve;

use std::process::ExitCode;
use vtcalc_model::t;

use clap::{CommandFactory, Parser};

use args::{Args, Command, lang};
use failure::{Failure, Outcome};

/// A batch of cells makes many small allocations on several threads.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    // Installing fails only if a provider is installed already.
    #[allow(deprecated, reason = "ring lacks post-quantum key exchange, but builds with a C compiler alone")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    // On Windows, a double-click starts the program without arguments.
    let double_clicked = cfg!(windows) && std::env::args_os().len() == 1;
    let args = if double_clicked { Args::parse_from(["vtcalc", "serve", "--open"]) } else { Args::parse() };
    let Err(failure) = run(args) else { return ExitCode::SUCCESS };
    if !failure.text.is_empty() {
        print::note(&format!("vtcalc: {}", failure.text));
    }
    if double_clicked {
        print::note(t("Press Enter to close this window.").get(lang()));
        let _ = std::io::stdin().read_line(&mut String::new());
    }
    ExitCode::from(failure.status)
}

fn run(Args { shared, command, .. }: Args) -> Outcome {
    let materials = args::SHARED.get_or_init(|| shared).materials.as_deref();
    let is_here = match &command {
        Command::Serve(_) => true,
        Command::Calc(args::Calc { remote, .. })
        | Command::Run(args::Run { remote, .. })
        | Command::Import(args::Import { remote, .. }) => remote.server.is_none(),
        _ => false,
    };
    if is_here {
        office::install(materials)?;
    } else if materials.is_some() {
        return Err(Failure::usage(t(
            "--materials is for the program that calculates. Give it to “vtcalc serve”, or leave out --server.",
        )));
    }
    match command {
        Command::Serve(args) => serve::serve(args),
        Command::Calc(args) => calc::calc(&args),
        Command::Run(args) => commands::run(&args),
        Command::Import(args) => commands::import(&args),
        Command::Template(args) => commands::template(&args),
        Command::Addin(command) => addin::run(command),
        Command::Completions { shell } => {
            let mut script = vec![];
            clap_complete::generate(shell, &mut Args::command(), "vtcalc", &mut script);
            print::bytes(&script)
        }
    }
}
