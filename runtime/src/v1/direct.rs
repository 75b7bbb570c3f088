//! States as code: a loop that branches on the state and then on the lexer's own token.
//!
//! It works on the driver's stacks, and does only what goes well. An error, a full stack or a
//! `$clearin` it hands over to the tables, which go on from where it stands.

use super::driver::{Driver, Halt, Reduce, Reducer};
use super::input::{Input, LexerError, Lookahead, Read};
use super::stack::{Position, Span, Stack};
use super::values::{Exit, Language, Run};

/// The body of [`Language::run_states`], from a row for each state that reads a token, and the
/// other codes that a goto can give. `$read` gives what the rows match, and `$split` makes a column
/// and a payload of that.
///
/// The rows are laid out twice: for a new token, and for one that is held over reductions. The
/// read is inside each row, so that the processor predicts each state's next token by itself.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_states {
    (
        $run:ident.$read:ident(), $split:expr;
        $($state:literal => { $($token:pat => [$($verb:tt)*],)* })*
        reduce_after $($code:literal => $after:literal)*
    ) => {{
        let held = 'read: loop {
            let held = match $run.state() {
                $($state => {
                    let held = $run.$read()?;
                    // Rustc would call the `held` after it unreachable in a row that only shifts.
                    if true {
                        match held {
                            $($token => $crate::v1::states!(@'read, $run, held, $split; $($verb)*),)*
                        }
                    }
                    held
                })*
                $($code => {
                    $run.reduce($after);
                    continue;
                })*
                _ => return ::core::result::Result::Ok($crate::v1::Exit::Stopped),
            };
            while $run.keeps_token() {
                match $run.state() {
                    $($state => match held {
                        $($token => $crate::v1::states!(@'read, $run, held, $split; $($verb)*),)*
                    },)*
                    $($code => $run.reduce($after),)*
                    _ => break,
                }
            }
            break held;
        };
        ::core::result::Result::Ok($crate::v1::Exit::holding(held, $split))
    }};
    // An arm holds no more than it needs, since the compiler's time goes by what is inlined.
    (
        @$next:lifetime, $run:ident, $held:ident, $split:expr;
        shift $code:literal $(, $keep:ident)? $(; reduce $reduction:literal)?
    ) => {{
        if $run.shift($code) {
            $($run.$keep($held.map($split));)?
            $($run.reduce($reduction);)?
        }
        continue $next;
    }};
    (@$next:lifetime, $run:ident, $held:ident, $split:expr; reduce $reduction:literal) => {
        $run.reduce($reduction)
    };
    (@$next:lifetime, $run:ident, $held:ident, $split:expr; accept) => {
        return ::core::result::Result::Ok($crate::v1::Exit::Accepted)
    };
    (@$next:lifetime, $run:ident, $held:ident, $split:expr; leave) => {
        break $next $held
    };
}

/// Parses until something stops it: by code if the grammar has that, and else by the tables.
#[inline(always)]
pub(crate) fn run<const MARKS: bool, G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    driver: &mut Driver<'_, G, F, E>,
    input: &mut I,
) -> Result<Halt<G::Payload, E>, LexerError<I::Error>> {
    if const { G::STATES_ARE_CODE } {
        by_code::<MARKS, G, E, F, I>(driver, input)
    } else {
        driver.run::<false, MARKS, I>(input)
    }
}

#[inline(always)]
fn by_code<const MARKS: bool, G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    driver: &mut Driver<'_, G, F, E>,
    input: &mut I,
) -> Result<Halt<G::Payload, E>, LexerError<I::Error>> {
    loop {
        let Driver { at, stack, language, reducer } = driver;
        let step = match run_from::<MARKS, G, E, F, I>(at, stack, *language, *reducer, input)? {
            None => driver.step::<false>(input.end()),
            Some((Exit::Accepted, _)) => return Ok(Halt::Accepted),
            Some((Exit::Stopped, span)) => return Ok(driver.halt(span, None)),
            Some((Exit::Holding(Some((token, payload))), span)) => {
                driver.resume(Lookahead { token, payload, span })
            }
            Some((Exit::Holding(None), _)) => {
                input.close();
                driver.resume(input.end())
            }
        };
        if let Err(halt) = step {
            return Ok(halt);
        }
    }
}

/// Separate arguments tell the compiler that none of them overlaps another.
#[inline(never)]
fn run_from<const MARKS: bool, G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    at: &mut Position,
    stack: &mut Stack,
    language: &mut G,
    reducer: &mut Reducer<F, E>,
    input: &mut I,
) -> Read<Exit<G::Payload>, I::Error> {
    let outcome = input.in_locals(
        #[inline(always)]
        |input| {
            let marks = MARKS && language.messages().has_openers();
            let driver = Driver::new(*at, stack, language, reducer);
            let mut run = Running { driver, input, last: Span::default(), marks };
            let exit = G::run_states(&mut run);
            *at = run.driver.at;
            Ok((exit?, run.last))
        },
    );
    outcome.transpose()
}

struct Running<'m, G, F, E, I> {
    driver: Driver<'m, G, F, E>,
    input: &'m mut I,
    /// The span of the token that was read last.
    last: Span,
    marks: bool,
}

impl<G: Language, E, F: Reduce<G, E>, I: Input<G>> Run<G> for Running<'_, G, F, E, I> {
    type Error = LexerError<I::Error>;

    #[inline(always)]
    fn state(&self) -> usize {
        self.driver.at.state
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&mut self) -> Result<Option<G::Token>, Self::Error> {
        self.driver.greet_token();
        Ok(self.input.token()?.map(|(token, span)| {
            self.last = span;
            token
        }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_split(&mut self) -> Result<Option<(usize, G::Payload)>, Self::Error> {
        self.driver.greet_token();
        Ok(self.input.read()?.map(|Lookahead { token, payload, span }| {
            self.last = span;
            (token, payload)
        }))
    }

    #[inline(always)]
    fn keeps_token(&self) -> bool {
        !self.driver.is_told_to_clear()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(&mut self, code: usize) -> bool {
        let fits = self.driver.shift(code, self.last, self.marks);
        if !fits {
            self.driver.at.state = Position::TOO_DEEP;
        }
        fits
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep_value(&mut self, token: Option<(usize, G::Payload)>) {
        self.driver.language.shift(token.unwrap_or_default().1);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, reduction: usize) {
        self.driver.reduce(reduction);
    }
}
