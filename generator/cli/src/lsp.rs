//! The language server: a shell that turns the protocol's messages into calls of `editor`.
//!
//! One thread reads messages, one builds tables, and the main one answers. So no request waits for
//! a table but the one for code actions.

mod checker;
mod documents;
mod places;
mod requests;
mod server;
mod transport;
mod workspace;

pub(crate) use self::server::serve;
