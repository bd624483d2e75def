//! `vtcalc serve`.

use std::net::Ipv4Addr;
use std::time::Duration;

use vtcalc_addin::workbook::Target;
use vtcalc_model::{limits, say, t};
use vtcalc_server::{Listeners, Settings, Tls, certificate};

use crate::addin::native;
use crate::args::{Serve, lang, tr};
use crate::{Failure, Outcome, client, files, print};

const HTTPS_PORT: u16 = 8471;
const SHORTEST_KEY: usize = 16;

pub fn serve(args: Serve) -> Outcome {
    let api_key = args.api_key.clone().filter(|key| !key.is_empty());
    if api_key.is_none() && (!args.host.is_loopback() || args.public_url.is_some()) {
        return Err(Failure::usage(t(
            "A server that others can reach needs an API key. Set VTCALC_API_KEY, or give --api-key.",
        )));
    }
    if api_key.as_ref().is_some_and(|key| key.len() < SHORTEST_KEY || !key.bytes().all(|byte| byte.is_ascii_graphic()))
    {
        return Err(Failure::usage(say!(
            "The API key must have at least {n} characters, without spaces or umlauts.",
            n = SHORTEST_KEY
        )));
    }
    if args.open && client::is_running(args.port) {
        return open(&format!("http://localhost:{}/", args.port));
    }
    let level = if args.verbose {
        tracing_subscriber::filter::LevelFilter::INFO
    } else {
        tracing_subscriber::filter::LevelFilter::WARN
    };
    tracing_subscriber::fmt().with_writer(std::io::stderr).with_max_level(level).with_target(false).init();
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()
        .map_err(|error| Failure::new(error.to_string()))?;
    let served = runtime.block_on(listen(&args, api_key));
    // After a failure, the other threads are still serving.
    runtime.shutdown_background();
    served
}

fn open(url: &str) -> Outcome {
    open::that_detached(url).map_err(|_| Failure::new(say!("Open {url} in your browser.", url)))
}

fn bind(address: std::net::IpAddr, port: u16, flag: &str) -> Outcome<Listeners> {
    vtcalc_server::bind(address, port).map_err(|cause| {
        Failure::new(say!(
            "Port {port} cannot be used ({cause}). Is vtcalc running already? {flag} chooses another.",
            port = port.to_string(),
            cause = cause.kind().to_string(),
            flag
        ))
    })
}

/// The company's certificate, or this user's own on loopback. Any other address has no certificate that fits it.
async fn https(args: &Serve) -> Outcome<Option<(Listeners, Tls)>> {
    let (certificates, key) = match (&args.cert, &args.key) {
        (Some(certificates), Some(key)) => (files::read(certificates, limits::MB)?, files::read(key, limits::MB)?),
        _ if args.no_https || !args.host.is_loopback() => return Ok(None),
        _ => {
            let stored = certificate::load_or_create(&files::home());
            if stored.as_ref().map_or(true, |stored| stored.1) {
                print::note(tr("The certificate for HTTPS is new. For Excel, run “vtcalc addin install” again."));
            }
            let pem = stored
                .map(|stored| stored.0)
                .or_else(|_| certificate::generate())
                .map_err(|error| Failure::new(error.to_string()))?;
            (pem.clone().into_bytes(), pem.into_bytes())
        }
    };
    let tls = Tls::from_pem(certificates, key).await.map_err(|cause| {
        let path = args.cert.clone().unwrap_or_else(|| certificate::path(&files::home())).display().to_string();
        Failure::new(say!(
            "The certificate {path} or its key cannot be used ({cause}).",
            path,
            cause = cause.to_string()
        ))
    })?;
    match bind(args.host, args.https_port.unwrap_or(HTTPS_PORT), "--https-port") {
        Ok(listeners) => Ok(Some((listeners, tls))),
        // The web page works without it, so a port that nobody asked for is no reason to stop.
        Err(failure) if args.https_port.is_none() && args.cert.is_none() => {
            print::note(&format!("{} {}", tr("No HTTPS, and so no Excel."), failure.text));
            Ok(None)
        }
        Err(failure) => Err(failure),
    }
}

async fn listen(args: &Serve, api_key: Option<String>) -> Outcome {
    // With a certificate, keys must not cross the network in the clear: plain HTTP then stays on this computer.
    let http_address =
        if args.cert.is_some() && !args.host.is_loopback() { Ipv4Addr::LOCALHOST.into() } else { args.host };
    let (http, https) = (bind(http_address, args.port, "--port")?, https(args).await?);
    let mut labels = vtcalc_import::Labels::default();
    labels.extend(files::labels(args.labels.as_deref())?.as_bytes())?;
    let (https_port, deadline) = (https.as_ref().map(|https| https.0.port), Duration::from_secs(args.deadline.into()));
    let router = vtcalc_server::router(Settings {
        api_key,
        loopback: args.host.is_loopback(),
        public_url: args.public_url.clone(),
        https_port,
        labels,
        addin: if args.host.is_loopback() && args.public_url.is_none() {
            native::usual_target()
        } else {
            Target::Office
        },
        workers: args.workers.map_or_else(|| std::thread::available_parallelism().map_or(2, usize::from), usize::from),
        queue: args.queue.into(),
        deadline,
    });

    let url = |scheme: &str, address: std::net::IpAddr, port| match address == Ipv4Addr::LOCALHOST
        || address.is_unspecified()
    {
        true => format!("{scheme}://localhost:{port}"),
        false => format!("{scheme}://{}", std::net::SocketAddr::new(address, port)),
    };
    let page = url("http", http_address, http.port);
    let excel = https_port.map(|port| {
        say!(
            "\n  For Excel:     {url}  (set it up once with “vtcalc addin install”)",
            url = url("https", args.host, port)
        )
    });
    let greeting = say!(
        "vtcalc {version} is running.\n  Web page:      {page}/\n  API explorer:  {page}/docs{excel}\nKeep this window open. Ctrl+C stops it.",
        version = vtcalc_model::VERSION,
        page,
        excel = excel.unwrap_or_default()
    );
    let stop = stop_signal();
    print::line(&greeting.text(lang()))?;
    if !http_address.is_loopback() {
        print::note(tr(
            "Keys and cases cross the network unencrypted. Give --cert and --key, or put a proxy with HTTPS in front.",
        ));
    }
    if let Some(Err(failure)) = args.open.then(|| open(&page)) {
        print::note(&failure.text);
    }
    http.serve(https, router, stop, deadline).await.map_err(|error| Failure::new(error.to_string()))
}

/// Ctrl+C, or a service manager's request to stop. The latter is listened for from this call on.
fn stop_signal() -> impl Future<Output = ()> {
    #[cfg(unix)]
    let terminate = tokio::signal::unix::signal(tokio::signal::unix::SignalKind::terminate());
    #[cfg(windows)]
    let terminate = tokio::signal::windows::ctrl_close();
    async {
        tokio::select! {
            Ok(()) = tokio::signal::ctrl_c() => {}
            Some(()) = async { terminate.ok()?.recv().await } => {}
            else => std::future::pending().await,
        }
    }
}
