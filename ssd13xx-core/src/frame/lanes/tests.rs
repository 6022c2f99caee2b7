use super::*;
use crate::format::Gray4;

#[test]
fn every_blend_of_two_grays_is_the_nearest_level() {
    for (old, new, weight) in (0..1 << 12).map(|n| (n >> 8, n >> 4 & 15, n & 15)) {
        let exact = f64::from(old * (15 - weight) + new * weight) / 15.0;
        let [old, new, weights, nearest] =
            [old, new, weight, (exact + 0.5) as u32].map(repeat::<Gray4>);
        assert_eq!(blend::<Gray4>(old, new, weights), nearest);
        assert_eq!(blend_evenly::<Gray4>(old, new, weight), nearest);
    }
}

#[test]
fn an_opacity_becomes_the_nearest_weight_of_gray() {
    for opacity in 0..=255 {
        let nearest = (f64::from(opacity) * 15.0 / 255.0 + 0.5) as u32;
        assert_eq!(weight::<Gray4>(opacity), nearest);
    }
}
