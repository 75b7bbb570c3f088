/* Declarations for the rules of json.y, with the patterns of the enum that it uses. */
%{
use workloads::json::{Member, Value, list_of};
%}
%regex NUM r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
%regex STR r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
%skip r"[ \t\r\n]+"
