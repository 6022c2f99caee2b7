//! A driver's panel together with the simulator's.

use std::{fmt, rc::Rc};

use ssd13xx_core::{
    Panel,
    controller::{Controller, GrayScale},
    format::Format,
    panel::ColorOrder,
};
use ssd13xx_sim::{Bus, Chip, Glass};

use super::{call::Call, chips, driver::AnyPanel, palette::Palette};
use crate::presets::with_presets;

/// Where small glass starts: far from the middle and from both ends of every chip's outputs.
const FIRST_SEG: u16 = 66;
const FIRST_COM: u16 = 38;

/// Glass on a controller, as both the driver and the simulator know it.
#[derive(Clone)]
pub struct Module {
    /// The simulator's description.
    pub glass: ssd13xx_sim::Panel,
    /// How the driver holds its dots.
    pub palette: Palette,
    /// The driver's description.
    pub panel: Rc<dyn AnyPanel>,
}

impl Module {
    /// The driver's `panel`, on the simulator's module `id`.
    pub fn known(id: &str, panel: impl AnyPanel) -> Self {
        Self::new(ssd13xx_sim::Panel::from_id(id).unwrap(), panel)
    }

    /// The driver's `panel`, on `glass` that no preset knows.
    pub fn custom(chip: Chip, glass: Glass, panel: impl AnyPanel) -> Self {
        Self::new(ssd13xx_sim::Panel::custom(chip, glass).unwrap(), panel)
    }

    fn new(glass: ssd13xx_sim::Panel, panel: impl AnyPanel) -> Self {
        Self {
            glass,
            palette: panel.palette(),
            panel: Rc::new(panel),
        }
    }

    /// Every preset, and the RGB ones in 256 colours too.
    pub fn all_presets() -> Vec<Self> {
        macro_rules! depths {
            (rgb, $id:literal, $panel:expr) => {
                vec![
                    Self::known($id, $panel),
                    Self::known($id, $panel.with_256_colors()),
                ]
            };
            ($gray:ident, $id:literal, $panel:expr) => {
                vec![Self::known($id, $panel)]
            };
        }
        macro_rules! modules {
            ($($id:literal => $kind:ident($panel:expr),)+) => {
                [$(depths!($kind, $id, $panel)),+].concat()
            };
        }
        with_presets!(modules)
    }

    /// The presets `ids`, and the RGB ones in 256 colours too.
    pub fn presets(ids: &[&str]) -> Vec<Self> {
        let mut modules = Self::all_presets();
        modules.retain(|module| ids.contains(&module.glass.id()));
        modules
    }

    /// The preset `id`.
    pub fn preset(id: &str) -> Self {
        Self::presets(&[id]).first().expect(id).clone()
    }

    /// A full-size preset for each chip and format.
    pub fn each_format() -> Vec<Self> {
        Self::presets(&[
            "ssd1362-truly",
            "ssd1320-128x72",
            "ssd1320-320x132",
            "ssd1331-96x64",
            "ssd0332-96x64",
            "ssd0332-pictiva",
        ])
    }

    /// The panel with two chips, which the simulator has only at full size.
    pub fn two_chips() -> Self {
        Self::preset("ssd1320-320x132")
    }

    /// Small off-centre glass for each chip and format. `width` must be a multiple of six.
    pub fn small(width: u16, height: u16) -> Vec<Self> {
        let glass = small_glass(width, height);
        let triples = glass.first_seg((FIRST_SEG / 3).into()).gray_triples();
        let mut modules = vec![
            Self::custom(
                Chip::Ssd1362,
                glass.reverse_segs(),
                shrink(ssd1362::panel::WINSTAR_WEA025664A, width, height),
            ),
            Self::custom(
                Chip::Ssd1320,
                glass.reverse_coms(),
                shrink(ssd1320::panel::GENERIC_160X132, width, height),
            ),
            Self::custom(
                Chip::Ssd0332,
                triples.reverse_segs().reverse_coms(),
                shrink(ssd0332::panel::OSRAM_PICTIVA_OS288048, width, height),
            ),
        ];
        modules.extend(Self::small_rgb(width, height, ColorOrder::Rgb));
        modules
    }

    /// Small off-centre colour glass for both colour chips, in both depths.
    pub fn small_rgb(width: u16, height: u16, order: ColorOrder) -> Vec<Self> {
        let glass = match order {
            ColorOrder::Rgb => small_glass(width, height),
            ColorOrder::Bgr => small_glass(width, height).bgr(),
        };
        let ssd1331 = shrink(ssd1331::panel::GENERIC_96X64, width, height).with_color_order(order);
        let ssd0332 = shrink(ssd0332::panel::GENERIC_96X64, width, height).with_color_order(order);
        let turned = glass.reverse_segs().reverse_coms();
        vec![
            Self::custom(Chip::Ssd1331, turned, ssd1331),
            Self::custom(Chip::Ssd1331, turned, ssd1331.with_256_colors()),
            Self::custom(Chip::Ssd0332, glass, ssd0332),
            Self::custom(Chip::Ssd0332, glass, ssd0332.with_256_colors()),
        ]
    }

    /// The buses that can carry it. The 9- and 16-bit ones take only RGB565.
    pub fn buses(&self) -> Vec<Bus> {
        use Bus::*;
        let carries = |bus: &Bus| {
            self.palette == Palette::Rgb565
                || matches!(bus, Spi4 | Spi3 | I2c | Parallel6800 | Parallel8080)
        };
        self.glass.buses().iter().copied().filter(carries).collect()
    }

    /// The call that sends a gray table, the chip's longest command, and the widths in it.
    pub fn gray_table(&self) -> (Call, Vec<u8>) {
        fn table<C: GrayScale + fmt::Debug + 'static, const N: usize>(step: u8) -> (Call, Vec<u8>) {
            let table = chips::table::<C, N>(step);
            (Call::send(table), table.widths().into())
        }
        match self.glass.chip() {
            Chip::Ssd1362 => table::<ssd1362::Chip, 15>(13),
            Chip::Ssd1320 => table::<ssd1320::Chip, 15>(7),
            Chip::Ssd0332 => table::<ssd0332::Chip, 32>(3),
            _ => table::<ssd1331::Chip, 32>(3),
        }
    }

    /// The bytes of RAM that one row of the glass shows.
    pub fn row_bytes(&self) -> u64 {
        (self.glass.width() / self.palette.cell_dots() * self.palette.cell_bytes()).into()
    }

    /// The bytes of RAM that the glass shows.
    pub fn frame_bytes(&self) -> u64 {
        self.row_bytes() * u64::from(self.glass.height())
    }
}

impl From<&str> for Module {
    fn from(id: &str) -> Self {
        Self::preset(id)
    }
}

fn small_glass(width: u16, height: u16) -> Glass {
    Glass::new(width.into(), height.into())
        .first_seg(FIRST_SEG.into())
        .first_com(FIRST_COM.into())
}

fn shrink<C: Controller, F: Format>(panel: Panel<C, F>, width: u16, height: u16) -> Panel<C, F> {
    panel
        .with_size(width, height)
        .with_first_segment(FIRST_SEG)
        .with_first_common(FIRST_COM)
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { glass, palette, .. } = self;
        let (id, chip, width, height) = (glass.id(), glass.chip(), glass.width(), glass.height());
        write!(f, "{id} ({chip} {width}x{height} {palette:?})")
    }
}
