//! The eight ways to put a picture on the glass.

/// How far the picture is turned clockwise on the glass.
#[doc(alias = "DisplayRotation")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The picture's top is at the glass's right. Width and height trade places.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top is at the glass's left. Width and height trade places.
    Deg270,
}

/// A rotation, with or without mirroring. A plain [`Rotation`] converts into one.
///
/// ```
/// use ssd13xx_core::{Orientation, Rotation};
///
/// const HEAD_UP: Orientation = Orientation::new(Rotation::Deg180).mirrored();
/// assert!(HEAD_UP.is_mirrored());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Orientation {
    rotation: Rotation,
    mirrored: bool,
}

impl Orientation {
    /// Turned by `rotation`, and not mirrored.
    pub const fn new(rotation: Rotation) -> Self {
        Self {
            rotation,
            mirrored: false,
        }
    }

    /// Mirrors the picture left to right, before it is rotated.
    #[must_use]
    pub const fn mirrored(self) -> Self {
        Self {
            mirrored: true,
            ..self
        }
    }

    /// The rotation.
    pub const fn rotation(self) -> Rotation {
        self.rotation
    }

    /// Whether the picture is mirrored.
    pub const fn is_mirrored(self) -> bool {
        self.mirrored
    }

    /// Whether the screen's rows run along the glass's columns.
    pub(crate) const fn is_transposed(self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270)
    }

    /// Whether, once transposed, the picture is flipped left to right and top to bottom.
    pub(crate) const fn flips(self) -> (bool, bool) {
        match self.rotation {
            Rotation::Deg0 => (self.mirrored, false),
            Rotation::Deg90 => (true, self.mirrored),
            Rotation::Deg180 => (!self.mirrored, true),
            Rotation::Deg270 => (false, !self.mirrored),
        }
    }
}

impl From<Rotation> for Orientation {
    fn from(rotation: Rotation) -> Self {
        Self::new(rotation)
    }
}
