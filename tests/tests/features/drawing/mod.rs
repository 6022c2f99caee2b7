//! What is drawn, and how it lies on the glass.

pub mod accelerator;
mod clipping;
mod colors;
mod fast_drawing;
mod rgb332;
mod rotation;
mod scrolling;
