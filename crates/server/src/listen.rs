//! Listens on HTTP and HTTPS, and finishes the requests under way before it stops.

use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum_server::accept::NoDelayAcceptor;
use axum_server::tls_rustls::{RustlsAcceptor, RustlsConfig};
use axum_server::{AddrListener, Address, Handle, Server};
use tokio::net::TcpStream;
use tokio::sync::Mutex;
use tokio::task::JoinSet;

/// These threads only talk HTTP and do small calculations. Heavy work has its own.
const MOST_THREADS: usize = 8;

/// The sockets of one port.
pub struct Listeners {
    sockets: Vec<TcpListener>,
    pub port: u16,
}

#[derive(Clone)]
pub struct Tls(RustlsConfig);

impl Tls {
    pub async fn from_pem(certificates: Vec<u8>, key: Vec<u8>) -> io::Result<Tls> {
        RustlsConfig::from_pem(certificates, key).await.map(Tls)
    }
}

/// Port 0 takes any free one. 127.0.0.1 brings ::1 with it where it can, because Windows tries that first for localhost.
pub fn bind(address: IpAddr, port: u16) -> io::Result<Listeners> {
    let first = TcpListener::bind((address, port))?;
    let port = first.local_addr()?.port();
    let twin = (address == Ipv4Addr::LOCALHOST).then(|| TcpListener::bind((Ipv6Addr::LOCALHOST, port)).ok()).flatten();
    Ok(Listeners { sockets: std::iter::once(first).chain(twin).collect(), port })
}

impl Listeners {
    /// Serves until `stop` ends, and then for up to `grace` while requests are under way.
    ///
    /// Each core has a thread with its own connections. In one runtime for all cores, every request with a body would
    /// wake a second thread for nothing.
    pub async fn serve(
        self,
        https: Option<(Listeners, Tls)>,
        router: Router,
        stop: impl Future<Output = ()>,
        grace: Duration,
    ) -> io::Result<()> {
        let secure = https
            .into_iter()
            .flat_map(|(listeners, tls)| listeners.sockets.into_iter().map(move |socket| (socket, Some(tls.clone()))));
        let sockets = (self.sockets.into_iter().map(|socket| (socket, None)).chain(secure))
            .map(|(socket, tls)| Ok((SharedSocket::of(socket)?, tls)))
            .collect::<io::Result<Vec<_>>>()?;
        let (mut threads, handle) = (JoinSet::new(), Handle::new());
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS) {
            let servers = serve_all(sockets.clone(), router.clone(), handle.clone());
            threads.spawn_blocking(|| {
                let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
                let served = runtime.block_on(servers);
                // Work whose client has gone need not end first.
                runtime.shutdown_background();
                served
            });
        }
        drop(sockets);
        tokio::select! {
            () = stop => handle.graceful_shutdown(Some(grace)),
            Some(ended) = threads.join_next() => return ended?,
        }
        threads.join_all().await.into_iter().collect()
    }
}

async fn serve_all(sockets: Vec<(SharedSocket, Option<Tls>)>, router: Router, handle: Handle<Peer>) -> io::Result<()> {
    let mut servers = JoinSet::new();
    for (socket, tls) in sockets {
        let (server, service) =
            (Server::from_listener(socket).handle(handle.clone()), router.clone().into_make_service());
        match tls {
            Some(Tls(config)) => {
                servers.spawn(server.acceptor(RustlsAcceptor::new(config).acceptor(NoDelayAcceptor)).serve(service))
            }
            None => servers.spawn(server.acceptor(NoDelayAcceptor).serve(service)),
        };
    }
    while let Some(ended) = servers.join_next().await {
        ended??;
    }
    Ok(())
}

/// A socket from which the threads accept connections in turn: its lock is first come, first served.
#[derive(Clone)]
struct SharedSocket(Arc<Mutex<tokio::net::TcpListener>>);

/// Tells axum-server which kind of listener it has. Nothing here needs a client's address.
#[derive(Clone)]
struct Peer;

impl Address for Peer {
    type Stream = TcpStream;
    type Listener = SharedSocket;
}

impl SharedSocket {
    fn of(socket: TcpListener) -> io::Result<SharedSocket> {
        socket.set_nonblocking(true)?;
        Ok(SharedSocket(Arc::new(Mutex::new(tokio::net::TcpListener::from_std(socket)?))))
    }
}

impl AddrListener<TcpStream, Peer> for SharedSocket {
    async fn bind_to(_: Peer) -> io::Result<SharedSocket> {
        Err(io::ErrorKind::Unsupported.into())
    }

    async fn accept_stream(&self) -> io::Result<(TcpStream, Peer)> {
        Ok((self.0.lock().await.accept().await?.0, Peer))
    }

    fn get_local_addr(&self) -> io::Result<Peer> {
        Ok(Peer)
    }
}
