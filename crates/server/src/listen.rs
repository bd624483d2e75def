//! Listens on HTTP and HTTPS, and finishes the requests under way before it stops.

use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, TcpListener};
use std::time::Duration;

use axum::Router;
use axum_server::Handle;
use axum_server::accept::NoDelayAcceptor;
use axum_server::tls_rustls::{RustlsAcceptor, RustlsConfig};
use tokio::task::JoinSet;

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
        let (mut servers, mut handles) = (JoinSet::new(), vec![]);
        for (socket, tls) in self.sockets.into_iter().map(|socket| (socket, None)).chain(secure) {
            socket.set_nonblocking(true)?;
            let handle = Handle::<SocketAddr>::new();
            let (server, service) =
                (axum_server::from_tcp(socket)?.handle(handle.clone()), router.clone().into_make_service());
            match tls {
                Some(Tls(config)) => {
                    servers.spawn(server.acceptor(RustlsAcceptor::new(config).acceptor(NoDelayAcceptor)).serve(service))
                }
                None => servers.spawn(server.acceptor(NoDelayAcceptor).serve(service)),
            };
            handles.push(handle);
        }
        tokio::select! {
            () = stop => handles.iter().for_each(|handle| handle.graceful_shutdown(Some(grace))),
            Some(ended) = servers.join_next() => return ended?,
        }
        servers.join_all().await.into_iter().collect()
    }
}
