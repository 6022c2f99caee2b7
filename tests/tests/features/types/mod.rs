//! What the compiler and the errors tell a user.

mod errors;
mod generic_code;
mod refusals;
mod sendable;
mod sizes;
