//! What is printed about a panel.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use ssd13xx_sim::{Picture, Simulator};

use crate::drive::Costs;

/// The picture for a terminal of `columns`, shrunk if its lines would wrap.
pub fn picture(picture: &Picture, columns: u32) -> String {
    if picture.width() <= columns {
        return picture.to_terminal();
    }
    let rows = (picture.height() * columns / picture.width()).max(1);
    let dots = |cell: u32, cells: u32, side: u32| cell * side / cells..(cell + 1) * side / cells;
    let shrunk = Picture::from_rgb565(columns, rows, |column, row| {
        let glows: Vec<_> = dots(row, rows, picture.height())
            .flat_map(|y| dots(column, columns, picture.width()).map(move |x| picture.glow(x, y)))
            .collect();
        let [r, g, b] = [0, 1, 2].map(|channel| {
            let sum: usize = glows.iter().map(|glow| usize::from(glow[channel])).sum();
            (sum / glows.len()) as u8
        });
        Rgb565::from(Rgb888::new(r, g, b)).into_storage()
    });
    format!(
        "{}(shrunk to fit; {} columns show every dot)\n",
        shrunk.to_terminal(),
        picture.width()
    )
}

pub fn costs(Costs { start, frames }: &Costs) -> String {
    let mut line = format!("bus cost: start-up {start}");
    if let [first, later @ ..] = &frames[..] {
        line += &format!(", frame 0 {first}");
        if !later.is_empty() {
            let mean = later.iter().sum::<u64>() as f64 / later.len() as f64;
            line += &format!(", mean of frames 1-{} {mean:.1}", later.len());
        }
    }
    line + "\n"
}

/// Fails with the datasheet rules that were broken, if any were.
pub fn check_rules(sim: &Simulator) -> Result<(), String> {
    let list: String = sim
        .violations()
        .iter()
        .map(|violation| format!("\n  {violation}"))
        .collect();
    match sim.violation_count() {
        0 => Ok(()),
        count => Err(format!(
            "{}: datasheet rules broken: {count}{list}",
            sim.panel().id()
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_broken_rule_is_a_failure_that_names_it() {
        let sim = Simulator::new("ssd0332-96x64").unwrap();
        assert_eq!(check_rules(&sim), Ok(()));
        sim.command(&[0xFD]);
        assert_eq!(
            check_rules(&sim).unwrap_err(),
            "ssd0332-96x64: datasheet rules broken: 1\n  byte 0: unknown opcode FD"
        );
    }

    #[test]
    fn no_line_of_a_picture_is_wider_than_the_terminal() {
        let wide = Picture::from_gray(288, 48, |x, _| (x % 16) as u8);
        for columns in [1, 80, 287, 288, 500] {
            let text = picture(&wide, columns);
            let widest = text.lines().map(|line| line.matches('▀').count()).max();
            assert_eq!(widest, Some(columns.min(288) as usize));
        }
    }
}
