//! Modules: one or two controllers with their glass.

use std::fmt;

use crate::{Bus, Chip, Glass};

/// A display module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Panel {
    id: &'static str,
    chip: Chip,
    left: Glass,
    /// The glass of a second chip.
    right: Option<Glass>,
    buses: &'static [Bus],
}

const SSD1362_256X64: Glass = Glass::new(256, 64).reverse_segs();
const SSD1320_160X132: Glass = Glass::new(160, 132).first_com(14);

static PANELS: [Panel; 14] = [
    Panel {
        // The module does not bring out BS0, which selects 3-wire SPI.
        buses: &[Bus::Spi4, Bus::I2c, Bus::Parallel6800, Bus::Parallel8080],
        ..Panel::single("ssd1362-truly", Chip::Ssd1362, SSD1362_256X64.swap_pairs())
    },
    Panel::single("ssd1362-winstar", Chip::Ssd1362, SSD1362_256X64),
    Panel::single(
        "ssd1362-206x36",
        Chip::Ssd1362,
        Glass::new(206, 36)
            .first_seg(50)
            .first_com(14)
            .reverse_segs(),
    ),
    Panel::single("ssd1362-futaba", Chip::Ssd1362, SSD1362_256X64),
    Panel::single(
        "ssd1320-160x160",
        Chip::Ssd1320,
        Glass::new(160, 160).reverse_coms(),
    ),
    Panel::single(
        "ssd1320-160x132",
        Chip::Ssd1320,
        SSD1320_160X132.reverse_coms(),
    ),
    Panel {
        right: Some(SSD1320_160X132.reverse_segs()),
        // On I²C the one D/C# line would be SA0, and give both chips the same address.
        buses: &[Bus::Spi4, Bus::Spi3, Bus::Parallel6800, Bus::Parallel8080],
        ..Panel::single(
            "ssd1320-320x132",
            Chip::Ssd1320,
            SSD1320_160X132.reverse_coms(),
        )
    },
    Panel::single(
        "ssd1320-160x80",
        Chip::Ssd1320,
        Glass::new(160, 80)
            .first_com(40)
            .reverse_coms()
            .swap_pairs(),
    ),
    Panel::single(
        "ssd1320-128x72",
        Chip::Ssd1320,
        Glass::new(128, 72)
            .first_seg(32)
            .first_com(44)
            .reverse_coms()
            .swap_pairs(),
    ),
    Panel {
        // The UG-6032 has neither D/C# nor bus selection pins.
        buses: &[Bus::Spi3],
        ..Panel::single(
            "ssd1320-160x32",
            Chip::Ssd1320,
            Glass::new(160, 32).first_com(64).reverse_coms(),
        )
    },
    Panel::single(
        "ssd1331-96x64",
        Chip::Ssd1331,
        Glass::new(96, 64).reverse_segs().reverse_coms(),
    ),
    Panel::single("ssd0332-96x64", Chip::Ssd0332, Glass::new(96, 64)),
    Panel::single(
        "ssd0332-96x64-b",
        Chip::Ssd0332,
        Glass::new(96, 64).reverse_coms(),
    ),
    Panel::single(
        "ssd0332-pictiva",
        Chip::Ssd0332,
        Glass::new(288, 48)
            .reverse_segs()
            .reverse_coms()
            .gray_triples(),
    ),
];

impl Panel {
    const fn single(id: &'static str, chip: Chip, glass: Glass) -> Self {
        Self {
            id,
            chip,
            left: glass,
            right: None,
            buses: chip.buses(),
        }
    }

    /// Every known module.
    pub fn all() -> &'static [Panel] {
        &PANELS
    }

    /// The known module with this id.
    ///
    /// # Errors
    ///
    /// [`PanelError::UnknownId`], whose message lists the ids.
    pub fn from_id(id: &str) -> Result<Self, PanelError> {
        let found = PANELS.iter().find(|panel| panel.id == id);
        found
            .copied()
            .ok_or_else(|| PanelError::UnknownId(id.to_owned()))
    }

    /// A module of your own description. Its id is `custom`.
    ///
    /// # Errors
    ///
    /// If the chip can't drive that glass.
    pub fn custom(chip: Chip, glass: Glass) -> Result<Self, PanelError> {
        if (glass.bgr || glass.gray_triples) && !chip.is_color() {
            Err(PanelError::NeedsColorChip(chip))
        } else if !glass.fits(chip) {
            Err(PanelError::DoesNotFit(chip))
        } else {
            Ok(Self::single("custom", chip, glass))
        }
    }

    /// The id, such as `ssd1331-96x64`.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// The kind of controller.
    pub fn chip(&self) -> Chip {
        self.chip
    }

    /// How many controllers share the glass.
    pub fn chip_count(&self) -> usize {
        self.glasses().count()
    }

    /// The width, in dots.
    pub fn width(&self) -> u32 {
        self.glasses().map(|glass| glass.width).sum()
    }

    /// The height, in dots.
    pub fn height(&self) -> u32 {
        self.left.height
    }

    /// Whether the glass shows colour, rather than 16 grays.
    pub fn is_color(&self) -> bool {
        self.chip.is_color() && !self.left.gray_triples
    }

    /// The chip's buses that the module's connector can select, the usual one first. Any other
    /// carries nothing, and breaks [`Rule::BusNotOnModule`](crate::Rule::BusNotOnModule).
    pub fn buses(&self) -> &'static [Bus] {
        self.buses
    }

    /// Each chip's glass, from the left.
    pub(crate) fn glasses(&self) -> impl Iterator<Item = Glass> {
        std::iter::once(self.left).chain(self.right)
    }
}

/// Why there is no such panel.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum PanelError {
    /// No known module has this id.
    UnknownId(String),
    /// The glass is empty, or reaches past the chip's outputs.
    DoesNotFit(Chip),
    /// The glass is BGR or made of gray triples, and the chip is a gray one.
    NeedsColorChip(Chip),
}

impl fmt::Display for PanelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownId(id) => {
                let ids = PANELS.map(|panel| panel.id).join(", ");
                write!(f, "unknown panel `{id}`; the panels are {ids}")
            }
            Self::DoesNotFit(chip) => {
                let (segs, coms) = chip.ram_size();
                write!(
                    f,
                    "the glass is empty or reaches past the {chip}'s {segs} SEGs and {coms} COMs"
                )
            }
            Self::NeedsColorChip(chip) => {
                write!(
                    f,
                    "BGR and gray triples need a colour chip, which the {chip} is not"
                )
            }
        }
    }
}

/// In words, so that `?` and `unwrap` list the panels too.
impl fmt::Debug for PanelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for PanelError {}
