//! sigrok sessions: a zip of an INI file and the raw samples.

use std::io::{BufRead, BufReader, Read, Seek};

use zip::{ZipArchive, result::ZipError};

use super::{Capture, Channel, Header, Levels, Selection, Sink, bits_of, parse_rate, quoted};
use crate::Result;

const MAX_METADATA_BYTES: u64 = 1 << 16;
const MAX_SAMPLE_BYTES: usize = size_of::<u64>();
const BUFFER_BYTES: usize = 1 << 16;
const NOT_A_SESSION: &str = "this zip file is not a sigrok session. From Logic 2, export the raw \
                             data as CSV; from DSView, export VCD; from a spreadsheet, save as CSV";

pub struct Session<R> {
    archive: ZipArchive<R>,
    header: Header,
    sample_bytes: usize,
    /// The names of the members that hold samples, in order.
    chunks: Vec<String>,
}

impl<R: Read + Seek> Session<R> {
    pub fn open(file: R) -> Result<Self> {
        let mut archive = ZipArchive::new(file)
            .map_err(|error| format!("the zip file is damaged or cut short: {error}"))?;
        let metadata = read_metadata(&mut archive)?;
        let value = |key: &str| {
            let pairs = metadata.lines().filter_map(|line| line.split_once('='));
            pairs
                .map(|(name, value)| (name.trim(), value.trim()))
                .find_map(|(name, value)| (name == key).then_some(value))
        };
        let required = |key| value(key).ok_or_else(|| format!("metadata: {key} is missing"));

        let prefix = value("capturefile").ok_or("the session has no logic channels")?;
        let (rate, size) = (required("samplerate")?, required("unitsize")?);
        let rate = parse_rate(rate)
            .ok_or_else(|| format!("metadata: {} is not a sample rate", quoted(rate)))?;
        let sample_bytes = (size.parse().ok())
            .filter(|bytes| (1..=MAX_SAMPLE_BYTES).contains(bytes))
            .ok_or_else(|| {
                let size = quoted(size);
                format!("metadata: unitsize is {size}, and must be from 1 to {MAX_SAMPLE_BYTES}")
            })?;
        let mut channels: Vec<_> = (1..=8 * sample_bytes)
            .map(|number| value(&format!("probe{number}")).unwrap_or_default())
            // The INI file escapes a space at the start of a value.
            .map(|name| Channel::named(name.trim_start_matches("\\s")))
            .collect();
        if let Some(last) = channels.iter().rposition(|probe| !probe.name.is_empty()) {
            channels.truncate(last + 1);
        }
        Ok(Self {
            chunks: chunks(&archive, prefix)?,
            archive,
            header: Header {
                channels,
                tick: rate.recip(),
                sample_rate: Some(rate),
            },
            sample_bytes,
        })
    }
}

fn read_metadata(archive: &mut ZipArchive<impl Read + Seek>) -> Result<String> {
    let member = archive.by_name("metadata").map_err(|error| match error {
        ZipError::FileNotFound => NOT_A_SESSION.to_owned(),
        error => format!("metadata: {error}"),
    })?;
    let mut bytes = Vec::new();
    (member.take(MAX_METADATA_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| format!("metadata: {error}"))?;
    if bytes.len() as u64 > MAX_METADATA_BYTES {
        return Err(format!("metadata: longer than {MAX_METADATA_BYTES} bytes").into());
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn chunks(archive: &ZipArchive<impl Read + Seek>, prefix: &str) -> Result<Vec<String>> {
    // Early versions of sigrok wrote one member, with no number.
    if archive.index_for_name(prefix).is_some() {
        return Ok(vec![prefix.to_owned()]);
    }
    let numbered = format!("{prefix}-");
    let count = (0..archive.len())
        .filter_map(|index| archive.name_for_index(index))
        .filter(|name| name.as_ref().is_ok_and(|name| name.starts_with(&numbered)))
        .count();
    (1..=count.max(1))
        .map(|number| format!("{numbered}{number}"))
        .map(|name| match archive.index_for_name(&name) {
            Some(_) => Ok(name),
            None => Err(format!("{}: these samples are missing", quoted(&name)).into()),
        })
        .collect()
}

impl<R: Read + Seek> Capture for Session<R> {
    fn header(&self) -> &Header {
        &self.header
    }

    fn read(&mut self, selected: &Selection, sink: &mut Sink<'_>) -> Result<Vec<String>> {
        let mut scanner = Scanner::new(selected, self.sample_bytes);
        // Samples may straddle reads and members.
        let mut pending = Vec::new();
        for name in &self.chunks {
            let in_chunk = |error: &dyn std::fmt::Display| format!("{name}: {error}");
            let member = (self.archive.by_name(name)).map_err(|error| in_chunk(&error))?;
            let mut member = BufReader::with_capacity(BUFFER_BYTES, member);
            loop {
                let bytes = member.fill_buf().map_err(|error| in_chunk(&error))?;
                let length = bytes.len();
                if length == 0 {
                    break;
                }
                pending.extend_from_slice(bytes);
                member.consume(length);
                let whole = pending.len() - pending.len() % self.sample_bytes;
                if !scanner.scan(&pending[..whole], sink) {
                    return Ok(Vec::new());
                }
                pending.drain(..whole);
            }
        }
        if !pending.is_empty() {
            return Err(format!("the samples end inside sample {}", scanner.index).into());
        }
        Ok(Vec::new())
    }
}

/// Finds the samples in which a selected channel changes.
struct Scanner {
    bits: Vec<(usize, usize)>,
    mask: u64,
    sample_bytes: usize,
    index: u64,
    last: Option<u64>,
}

impl Scanner {
    fn new(selected: &Selection, sample_bytes: usize) -> Self {
        let bits = bits_of(selected);
        Self {
            mask: (bits.iter()).fold(0, |mask, (_, position)| mask | 1 << position),
            bits,
            sample_bytes,
            index: 0,
            last: None,
        }
    }

    /// Returns whether `sink` wants more.
    fn scan(&mut self, bytes: &[u8], sink: &mut Sink<'_>) -> bool {
        // The usual sizes get loops of their own, which are several times faster.
        match self.sample_bytes {
            1 => self.scan_samples(bytes.iter().map(|&byte| byte.into()), sink),
            2 => self.scan_samples(bytes.chunks_exact(2).map(little_endian), sink),
            size => self.scan_samples(bytes.chunks_exact(size).map(little_endian), sink),
        }
    }

    fn scan_samples(&mut self, samples: impl Iterator<Item = u64>, sink: &mut Sink<'_>) -> bool {
        for sample in samples {
            let sample = sample & self.mask;
            if self.last != Some(sample) {
                self.last = Some(sample);
                let high = (self.bits.iter()).fold(0, |high, (bit, position)| {
                    high | ((sample >> position & 1) as u32) << bit
                });
                if sink(self.index, Levels { high, unknown: 0 }).is_break() {
                    return false;
                }
            }
            self.index += 1;
        }
        true
    }
}

fn little_endian(bytes: &[u8]) -> u64 {
    (bytes.iter().rev()).fold(0, |value, &byte| value << 8 | u64::from(byte))
}
