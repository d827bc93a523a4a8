//! Each operation against plain scalar arithmetic, at every level that the machine has.

use glam::Vec4;

use super::*;

macro_rules! at_every_level {
    ($(fn $name:ident($s:ident) $body:block)+) => {$(
        #[test]
        fn $name() {
            fn check<S: Lanes>($s: S) $body
            for set in [InstructionSet::Sse2, InstructionSet::Avx2, InstructionSet::Avx512] {
                with_lanes!(Level::detect(Some(set)), s => check(s));
            }
        }
    )+};
}

fn scrambled(seed: usize) -> u32 {
    (seed as u32).wrapping_mul(0x9e37_79b9).rotate_left(13).wrapping_mul(0x85eb_ca6b)
}

at_every_level! {
    fn products_keep_their_high_half(s) {
        let [a, b] = [1, 99].map(|seed| u16x32::from_fn(s, |i| scrambled(seed + i) as u16));
        let expected = std::array::from_fn(|i| ((a[i] as u32 * b[i] as u32) >> 16) as u16);
        assert_eq!(s.mul_high(a, b).to_array(), expected);
    }

    fn bits_are_set_from_a_given_one(s) {
        let first = u16x32::from_fn(s, |i| if i < 24 { i as u16 } else { 1 << (i - 16) });
        let expected = first.to_array().map(|first| (first..16).map(|bit| 1 << bit).sum::<u16>());
        assert_eq!(s.bits_from(first).to_array(), expected);
    }

    fn fractions_round_to_nearest(s) {
        let [a, b] = [5, 77].map(|seed| u16x32::from_fn(s, |i| scrambled(seed + i) as u16));
        let product = |i: usize| f64::from(a[i] as i16) * f64::from(b[i] as i16) / 32768.0;
        let expected = std::array::from_fn(|i| (product(i) + 0.5).floor() as i16 as u16);
        assert_eq!(s.mul_fraction(a, b).to_array(), expected);
    }

    fn clamping_turns_nan_into_the_low_end(s) {
        let clamped = [f32::NAN, -3.0, 1.5, 7.0].map(|value| within(splat(s, value), 1.0, 2.0)[9]);
        assert_eq!(clamped, [1.0, 1.0, 1.5, 2.0]);
    }

    fn halves_round_to_even(s) {
        let values = f32x16::from_fn(s, |i| i as f32 * 0.5 - 4.0);
        let expected = values.to_array().map(|value| value.round_ties_even() as i32);
        assert_eq!(s.round_to_int(values).to_array(), expected);
    }

    fn tables_are_read_by_lane(s) {
        let table = std::array::from_fn(scrambled);
        let index = i32x16::from_fn(s, |i| (i * 7 + 3) as i32);
        assert_eq!(s.look_up(&table, index).to_array(), index.to_array().map(|i| table[i as usize % 16]));
    }

    fn a_window_is_filtered_like_any_texels(s) {
        let texels = std::array::from_fn(|part| u32x16::from_fn(s, |i| scrambled(16 * part + i)));
        let window = s.arrange_window(texels);
        for seed in (100..4000).step_by(32) {
            // The last column and row are read only with a weight of zero for the next.
            let position = |seed: usize, bits: u32| (scrambled(seed) % (S::WINDOW_REACH << bits)).min((S::WINDOW_REACH - 1) << bits);
            let x = u32x16::from_fn(s, |i| position(seed + i, ACROSS_BITS));
            let y = u32x16::from_fn(s, |i| position(seed + 16 + i, UP_BITS));
            let quads = [0, 1].map(|row| [0, 1].map(|side| u32x16::from_fn(s, |i| {
                scrambled(((x[i] >> ACROSS_BITS) + side + 8 * ((y[i] >> UP_BITS) + row)) as usize)
            })));
            let expected = s.bilinear_of(quads, bilinear_weights(x, y));
            assert_eq!(s.bilinear_in_window(&window, x, y).to_array(), expected.to_array());
        }
    }

    fn each_half_of_the_lanes_picks_from_its_own_table(s) {
        let tables = [0, 50].map(|seed| std::array::from_fn(|i| scrambled(seed + i)));
        let index = u32x16::from_fn(s, |i| (i as u32 * 7 + 3) % 16);
        let expected = std::array::from_fn(|i| tables[i / 8][index[i] as usize]);
        assert_eq!(s.permute_halves(tables.each_ref(), index).to_array(), expected);
    }

    fn chosen_lanes_move_to_the_front(s) {
        let values = u32x16::from_fn(s, scrambled);
        for lanes in (0..200).map(|seed| scrambled(seed) as u16).chain([0xff, 0xff00, u16::MAX]) {
            let mut chosen = set_bits(lanes).map(scrambled);
            let expected = std::array::from_fn(|_| chosen.next().unwrap_or(0));
            assert_eq!(s.compress_lanes(values, mask_of(s, lanes)).to_array(), expected);
        }
    }

    fn chosen_lanes_are_listed(s) {
        let (values, mut list) = (u32x16::from_fn(s, scrambled), [0; LANES]);
        for lanes in (0..200).map(|seed| scrambled(seed) as u16).chain([0, 0xff, 0xff00, u16::MAX]) {
            s.list_lanes(values, lanes, &mut list);
            assert!(list.starts_with(&set_bits(lanes).map(scrambled).collect::<Vec<_>>()));
        }
    }

    fn a_mask_has_a_bit_for_each_lane(s) {
        for lanes in (0..200).map(|seed| scrambled(seed) as u16) {
            assert_eq!(bits(u32x16::from_fn(s, |i| u32::from(lanes >> i & 1)).simd_eq(1)), lanes);
        }
    }

    fn runs_are_expanded(s) {
        let values = std::array::from_fn(scrambled);
        for starts in (0..200).map(|seed| scrambled(seed) as u16 | FORCED_RUN_STARTS).chain([u16::MAX]) {
            let runs_up_to = |lane: usize| (0..=lane).filter(|bit| starts >> bit & 1 == 1).count();
            let expected = std::array::from_fn(|lane| values[runs_up_to(lane) - 1]);
            assert_eq!(s.expand_runs(&values, starts).to_array(), expected);
        }
    }

    fn channels_are_shuffled_within_each_pixel(s) {
        let pixels = u32x16::from_fn(s, scrambled);
        let expected = pixels.to_array().map(|pixel| {
            let [red, _, blue, alpha] = pixel.to_le_bytes();
            u32::from_le_bytes([alpha, 0, red, blue])
        });
        assert_eq!(s.shuffle_channels(pixels, [3, ZERO_CHANNEL, 0, 2]).to_array(), expected);
    }

    fn clamped_indices_stay_within_their_slice(s) {
        let words: Vec<u32> = (0..40).map(scrambled).collect();
        let indices = u32x16::from_fn(s, |i| i as u32 * 5 % 47);
        let mut storage = bytemuck::Zeroable::zeroed();
        let mut clamped = ClampedIndices::<1>::new(&mut storage, 35);
        clamped.push(indices);
        let quads = TexelQuads::new(clamped.get(0), None, &words, 3);
        for (lane, index) in indices.to_array().into_iter().enumerate() {
            let from = &words[index.min(35) as usize..];
            assert_eq!(quads.get(lane), [[from[0], from[1]], [from[3], from[4]]]);
        }
    }

    fn the_bilinear_filter_rounds_to_nearest_with_the_same_bits(s) {
        let extremes = [0, u32::MAX, u32::MAX, 0];
        let words: Vec<u32> = (0..96).map(scrambled).chain(extremes).collect();
        for seed in (0..8000).step_by(64) {
            let [x, y, lower, upper] = [0, 16, 32, 48].map(|skip| u32x16::from_fn(s, |i| scrambled(seed + skip + i)));
            let indices = [lower, upper].map(|row| row.to_array().map(|index| [index % 99]));
            let quads = TexelQuads::new(GatherIndices::new(s, &indices[0]), Some(GatherIndices::new(s, &indices[1])), &words, 0);
            let texels = s.gather_quads(quads);
            let filtered = s.bilinear(quads, bilinear_weights(x, y)).to_array();
            assert_eq!(filtered, bilinear::filter(texels, bilinear_weights(x, y)).to_array());
            assert_eq!(filtered, s.bilinear_of(texels, bilinear_weights(x, y)).to_array());
            for (lane, channel) in (0..64).map(|number| (number / 4, number % 4)) {
                let (across, up) = (f64::from(x[lane] % 128) / 128.0, f64::from(y[lane] % 32768) / 32768.0);
                let [below, above] = quads.get(lane).map(|row| {
                    let [left, right] = row.map(|texel| f64::from(texel.to_le_bytes()[channel]));
                    left + (right - left) * across
                });
                let error = f64::from(filtered[lane].to_le_bytes()[channel]) - (below + (above - below) * up);
                assert!(error.abs() < 0.51, "{error}");
            }
        }
    }

    fn transposing_twice_changes_nothing(s) {
        let rows = std::array::from_fn(|i| Vec4::new(0.0, 100.0, 200.0, 300.0) + i as f32);
        let (columns, mut back) = (load_columns(s, &rows), [Vec4::ZERO; LANES]);
        store_columns(columns, &mut back);
        assert_eq!(columns[2].to_array(), rows.map(|row| row.z));
        assert_eq!(back, rows);
    }

    fn set_bits_are_listed_in_order(s) {
        for mask in [0, 1, u64::MAX, 0x8000_0100_00f0_0a01] {
            let mut list = [0; 72];
            let count = s.list_set_bits(mask, &mut list);
            assert_eq!(list[..count], (0..64).filter(|bit| mask >> bit & 1 == 1).collect::<Vec<u8>>());
        }
    }

    fn repeated_values_are_found(s) {
        let values = [1, 2, 3, 1, 5, 6, 2, 2, 9, 10, 11, 12, 13, 14, 15, 9].simd_into(s);
        assert_eq!(s.repeats(values), 0b1000_0000_1100_1000);
    }

    fn logarithms_and_powers_keep_their_bounds(s) {
        for step in 1..4000 {
            let x = step as f32 / 400.0;
            let exact = f64::from(x).log2();
            assert!((f64::from(log2(splat(s, x))[0]) - exact).abs() <= 5e-6 * exact.abs(), "{x}");
            assert!((f64::from(rough_log2(splat(s, x))[0]) - exact).abs() < 0.002, "{x}");
            assert!((f64::from(exp2(splat(s, -x))[0]) / f64::from(-x).exp2() - 1.0).abs() < 6e-5, "{x}");
        }
        assert_eq!([0.0, 8.0].map(|exponent| power(splat(s, 0.0), exponent)[0]), [1.0, 0.0]);
    }
}
