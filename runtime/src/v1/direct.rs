//! States as code: a loop that branches on the state and then on the lexer's own token.
//!
//! It works on the driver's stacks, and does only what goes well. An error, a full stack or a
//! `$clearin` it hands over to the tables, which go on from where it stands.

use super::driver::{Driver, Halt, Reduce, Reducer};
use super::input::{Input, LexerError, Lookahead};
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
        $($state:literal => { $($token:pat => $verb:ident $($number:literal)?,)* })*
        reduce_after $($code:literal)*
    ) => {{
        let held = 'read: loop {
            let held = match $run.state() {
                $($state => {
                    let held = $run.$read()?;
                    match held {
                        $($token => $crate::v1::states!(@$verb $($number)?, 'read, $run, held, $split),)*
                    }
                    held
                })*
                $($code => {
                    $run.reduce_after($code);
                    continue;
                })*
                _ => return ::core::result::Result::Ok($crate::v1::Exit::Stopped),
            };
            while $run.keeps_token() {
                match $run.state() {
                    $($state => match held {
                        $($token => $crate::v1::states!(@$verb $($number)?, 'read, $run, held, $split),)*
                    },)*
                    $($code => $run.reduce_after($code),)*
                    _ => break,
                }
            }
            break held;
        };
        ::core::result::Result::Ok($crate::v1::Exit::holding(held, $split))
    }};
    (@shift $code:literal, $next:lifetime, $run:ident, $held:ident, $split:expr) => {{
        $run.shift($code, $held.map($split));
        continue $next;
    }};
    (@reduce $reduction:literal, $next:lifetime, $run:ident, $held:ident, $split:expr) => {
        $run.reduce($reduction)
    };
    (@accept, $next:lifetime, $run:ident, $held:ident, $split:expr) => {
        return ::core::result::Result::Ok($crate::v1::Exit::Accepted)
    };
    (@leave, $next:lifetime, $run:ident, $held:ident, $split:expr) => {
        break $next $held
    };
}

/// Parses until something stops it: by code if the grammar has that, and else by the tables.
#[inline(always)]
pub(crate) fn run<G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    driver: &mut Driver<'_, G, F, E>,
    input: &mut I,
) -> Result<Halt<G::Payload, E>, LexerError<I::Error>> {
    if const { G::STATES_ARE_CODE } {
        by_code(driver, input)
    } else {
        driver.run::<false, I>(input)
    }
}

#[inline(always)]
fn by_code<G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    driver: &mut Driver<'_, G, F, E>,
    input: &mut I,
) -> Result<Halt<G::Payload, E>, LexerError<I::Error>> {
    loop {
        let Driver { at, stack, language, reducer } = driver;
        let step = match run_from(at, stack, *language, *reducer, input)? {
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
fn run_from<G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    at: &mut Position,
    stack: &mut Stack,
    language: &mut G,
    reducer: &mut Reducer<F, E>,
    input: &mut I,
) -> Result<Option<(Exit<G::Payload>, Span)>, LexerError<I::Error>> {
    let outcome = input.in_locals(
        #[inline(always)]
        |input| {
            let driver = Driver::new(*at, stack, language, reducer);
            let mut run = Running { driver, input, last: Span::default() };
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
    fn shift(&mut self, code: usize, token: Option<(usize, G::Payload)>) {
        if self.driver.shift(code, self.last) {
            self.driver.language.shift(token.unwrap_or_default().1);
            self.reduce_after(code);
        } else {
            self.driver.at.state = Position::TOO_DEEP;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, reduction: usize) {
        self.driver.reduce(reduction);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_after(&mut self, code: usize) {
        if let Some(reduction) = self.driver.language.tables().reduction_after(code) {
            self.driver.reduce(reduction);
        }
    }
}
