//! What screen tests use: PNG files, differences, goldens and animations.

mod animation;
mod comparing;
mod goldens;
mod reading;
