//! The darts of an arrangement of lines, without any coordinate.

use alloc::vec::Vec;

/// The vertex at which every line starts and ends.
pub(super) const INFINITY: u32 = 0;

/// Edge `e` has the darts `2e`, which runs in lexicographic order, and `2e + 1`.
#[derive(Clone, Debug, Default)]
pub(super) struct Map {
    pub(super) darts: Vec<Links>,
    /// By edge: its line.
    pub(super) lines: Vec<u32>,
    /// By line: its first and last dart that runs forward.
    pub(super) rays: Vec<[u32; 2]>,
    /// By vertex, from the first that is finite: a line through it, and a steeper one.
    pub(super) crossings: Vec<[u32; 2]>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Links {
    pub(super) origin: u32,
    pub(super) next: u32,
    pub(super) previous: u32,
}

/// Where a line passes from one face to the next. Darts run around the face that it leaves.
#[derive(Clone, Copy)]
pub(super) enum Passage {
    /// Through the edge of this dart.
    Edge(u32),
    /// Through a vertex. One dart arrives there on the line's right, and one leaves there on its right
    /// around the next face.
    Vertex { arriving: u32, leaving: u32 },
}

impl Passage {
    /// A dart of the next face, which runs to the right of the line.
    pub(super) fn onward(self) -> u32 {
        match self {
            Self::Edge(dart) => dart ^ 1,
            Self::Vertex { leaving, .. } => leaving,
        }
    }
}

impl Map {
    #[inline]
    pub(super) fn next(&self, dart: u32) -> u32 {
        self.darts[dart as usize].next
    }

    #[inline]
    pub(super) fn target(&self, dart: u32) -> u32 {
        self.darts[dart as usize ^ 1].origin
    }

    #[inline]
    pub(super) fn line(&self, dart: u32) -> usize {
        self.lines[dart as usize / 2] as usize
    }

    /// The darts that leave the target of a dart, clockwise from the next one to its own reverse.
    pub(super) fn turns(&self, dart: u32) -> impl Iterator<Item = u32> + Clone {
        let turn = move |&leaving: &u32| (leaving != dart ^ 1).then(|| self.next(leaving ^ 1));
        core::iter::successors(Some(self.next(dart)), turn)
    }

    /// Adds a line that lies above all the others far to the right. `entry` gives the dart that leaves
    /// infinity on its right.
    pub(super) fn add_line(&mut self, mut passages: Vec<Passage>, entry: impl Fn(&Self) -> u32) {
        let line = self.rays.len() as u32;
        if line == 0 {
            self.add_edge(line, [INFINITY; 2]);
            return self.rays.push([0, 0]);
        }
        for passage in &mut passages {
            if let Passage::Edge(dart) = *passage {
                let arriving = self.split(dart, line);
                *passage = Passage::Vertex { arriving, leaving: arriving ^ 1 };
            }
        }
        let (first, mut leaving) = (self.darts.len() as u32, entry(self));
        for passage in passages {
            if let Passage::Vertex { arriving, .. } = passage {
                self.connect(line, leaving, arriving);
            }
            leaving = passage.onward();
        }
        let last = self.connect(line, leaving, self.rays[line as usize - 1][1]);
        self.rays.push([first, last]);
    }

    /// Puts the crossing with a steeper line on an edge. Returns the part of the dart that arrives.
    fn split(&mut self, dart: u32, steeper: u32) -> u32 {
        let (left, line) = (dart & !1, self.line(dart));
        self.crossings.push([line as u32, steeper]);
        let vertex = self.crossings.len() as u32;
        let (after, before) = (self.next(left), self.darts[left as usize + 1].previous);
        let right = self.add_edge(line as u32, [vertex, self.target(left)]);
        self.darts[left as usize + 1].origin = vertex;
        for [first, second] in
            [[left, right], [right, after], [before, right + 1], [right + 1, left + 1]]
        {
            self.link(first, second);
        }
        if self.rays[line][1] == left {
            self.rays[line][1] = right;
        }
        if dart == left { left } else { right + 1 }
    }

    /// Adds an edge across a face, from where one dart leaves to where another arrives.
    fn connect(&mut self, line: u32, leaving: u32, arriving: u32) -> u32 {
        let Links { origin, previous, .. } = self.darts[leaving as usize];
        let dart = self.add_edge(line, [origin, self.target(arriving)]);
        self.link(previous, dart);
        self.link(dart + 1, leaving);
        self.link(dart, self.next(arriving));
        self.link(arriving, dart + 1);
        dart
    }

    /// An edge whose darts each follow themselves.
    fn add_edge(&mut self, line: u32, ends: [u32; 2]) -> u32 {
        let first = self.darts.len() as u32;
        for (dart, origin) in (first..).zip(ends) {
            self.darts.push(Links { origin, next: dart, previous: dart });
        }
        self.lines.push(line);
        first
    }

    fn link(&mut self, first: u32, second: u32) {
        self.darts[first as usize].next = second;
        self.darts[second as usize].previous = first;
    }
}
