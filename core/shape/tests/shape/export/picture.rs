//! A PNG, decoded.

use std::{collections::HashSet, io::Cursor};

use steplens_shape::export::{self, Options};
use steplens_test_support::*;

use super::{style, wedge};
use crate::support::STICK;

const WHITE: [u8; 3] = [255; 3];

struct Picture {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    fn of(data: &str, size: [u32; 2]) -> Self {
        let bytes = export::png(&open(data), &Options::default(), size).unwrap().bytes;
        let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
        let mut buffer = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut buffer).unwrap();
        assert_eq!([frame.width, frame.height], size);
        Self { width: size[0] as usize, pixels: buffer.as_chunks().0.to_vec() }
    }

    fn at(&self, x: usize, y: usize) -> [u8; 3] {
        self.pixels[y * self.width + x]
    }

    /// The least and the greatest x, and then y, of what is drawn.
    fn extent(&self) -> [usize; 4] {
        let drawn = || (0..self.pixels.len()).filter(|&index| self.pixels[index] != WHITE);
        let (xs, ys) = (|| drawn().map(|it| it % self.width), || drawn().map(|it| it / self.width));
        [xs().min(), xs().max(), ys().min(), ys().max()].map(Option::unwrap)
    }
}

/// A red wedge, and a blue one of this transparency that is nearer the eye and covers it exactly.
fn red_behind_blue(transparency: f64, items: &str) -> String {
    [
        &wedge(1000, 0.0),
        &wedge(2000, 0.0),
        "#30=SOLID_REPLICA('',#2000,#31); #32=CARTESIAN_POINT('',(9.,-9.,9.));
         #31=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,$,$,#32,1.,$);
         #40=STYLED_ITEM('',(#600),#1000); #41=STYLED_ITEM('',(#610),#2000);",
        &style(600, [1.0, 0.0, 0.0], 0.0),
        &style(610, [0.0, 0.0, 1.0], transparency),
        &shaped_part(200, "Pair", items, "#1"),
    ]
    .concat()
}

#[test]
fn the_shape_is_centred_and_fills_the_picture_across_its_bands() {
    let picture =
        Picture::of(&(wedge(1000, 7.0) + &shaped_part(200, "W", "#1000", "#1")), [900, 500]);
    let [left, right, top, bottom] = picture.extent();
    assert!(
        (left + right).abs_diff(899) <= 2 && top.abs_diff(20) <= 1 && bottom.abs_diff(479) <= 1
    );
    assert!((top..=bottom).all(|y| (left..=right).any(|x| picture.at(x, y) != WHITE)));

    // Two faces are seen, each in a tone of its own, with dark edges that are smoothed.
    let [first, second] = [left + 40, left + 130].map(|x| picture.at(x, 330));
    assert!(first != second && ![first, second].contains(&WHITE));
    assert!(picture.pixels.iter().any(|pixel| pixel[0] < 70));
    assert!(HashSet::<_>::from_iter(&picture.pixels).len() > 10);
}

#[test]
fn the_nearer_face_hides_the_other_unless_it_is_transparent() {
    for items in ["#1000,#30", "#30,#1000"] {
        let [opaque, glass] =
            [0.0, 0.7].map(|it| Picture::of(&red_behind_blue(it, items), [100, 100]).at(36, 66));
        assert!(opaque[0] < 60 && opaque[2] > 120, "{opaque:?}");
        assert!(glass[0] > 80 && glass[2] > 80 && glass[1] < 60, "{glass:?}");
    }
}

#[test]
fn a_wireframe_gives_a_picture() {
    let picture = Picture::of(&[STICK, &shaped_part(200, "Stick", "#20", "#1")].concat(), [64, 64]);
    assert!(picture.at(32, 32) != WHITE && picture.at(8, 8) == WHITE);
}

#[test]
fn an_absurd_size_is_refused() {
    for size in [[0, 100], [100, 15], [8_193, 100], [u32::MAX; 2]] {
        let error = export::png(&open(""), &Options::default(), size).unwrap_err();
        assert_eq!(error.code(), "picture-size");
    }
}
