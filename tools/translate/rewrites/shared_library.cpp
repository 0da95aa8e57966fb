// Routines in place of the operations that a target lacks, and what becomes of a verb that it doesn't provide. Every
// pattern is anchored, so that the program's matching mode doesn't matter.
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

constexpr std::string_view routines = R"notation(
missing GET_LINE() read the console
missing PUT_LINE(A) write to the console
missing PUT_ERROR_LINE(A) write to standard error
missing OPEN_INPUT(N,A) read files
missing GET_FILE_LINE(N) read files
missing OPEN_OUTPUT(N,A) write files
missing PUT_FILE(N,A) write files
missing PUT_FILE_LINE(N,A) write files
missing CLOSE(N) use files
missing OPEN_APPEND(N,A) add to a file
missing RENAME_FILE(A,B) rename a file
missing DELETE_FILE(A) delete a file
missing MILLISECONDS() read the clock
missing TODAY() give the date
missing SYNONYM(A,B) give a function another name while it runs
missing DEFINE_FROM(A,B,C) define a function from computed text
command ANCHOR_ON() &ANCHOR = 1
command ANCHOR_OFF() &ANCHOR = 0
command STOP() :(END)
command BAD_CALL() :($'?TOO MANY ARGUMENTS')
macro HAS_ROOM(N) ''
macro UPPER(A) replace(A, 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ')
macro LOWER(A) replace(A, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'abcdefghijklmnopqrstuvwxyz')
macro SAME_NAME(A,B) text_equal(UPPER(A), UPPER(B))

* Its argument, read now and not after the statement's other calls.
function NOW(A)
        NOW = A :(RETURN)

* The push-down list of places to return to.
function PUSH(A)
        DEPTH = HAS_ROOM(DEPTH) (DEPTH + 1) :F($'?PUSH-DOWN LIST OVERFLOW')
        $CELL('P' DEPTH) = A :(RETURN)
* The last place on the push-down list, taken off it.
function POP()
        DEPTH = greater(DEPTH, 0) (DEPTH - 1) :F($'?NOWHERE TO RETURN TO')
        POP = $CELL('P' (DEPTH + 1)) :(RETURN)

macro LONGEST() GREEDY
setup GREEDY = (length(8) | '') (length(4) | '') (length(2) | '') (length(1) | '')
setup GREEDY = (length(128) | '') (length(64) | '') (length(32) | '') (length(16) | '') GREEDY
setup GREEDY = length(256) defer(GREEDY) | GREEDY

* The number of characters in a string.
function SIZE(A)
        SIZE = 0
TENS    A ? position(0) length(10) = :F(UNITS)
        SIZE = SIZE + 10 :(TENS)
UNITS   A ? position(0) length(1) = :F(RETURN)
        SIZE = SIZE + 1 :(UNITS)

* Succeeds if two strings are the same.
function SAME(A,B)
        A ? position(0) B = :F(FRETURN)
        A ? position(0) length(1) :S(FRETURN)F(RETURN)

* Succeeds if two strings differ.
function OTHER(A,B)
        text_equal(A, B) :S(FRETURN)F(RETURN)

* Succeeds if the first string sorts after the second.
function AFTER(A,B) C D
NEXT    A ? position(0) (length(1) . C) = :F(FRETURN)
        B ? position(0) (length(1) . D) = :F(RETURN)
        C ? position(0) D :S(NEXT)
        ORDER ? position(0) shortest D (rest . B) :F(FRETURN)
        B ? position(0) shortest C :S(RETURN)
        ORDER ? position(0) shortest C :S(FRETURN)F(RETURN)
setup ORDER = '\t !"#$%&\x27()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\x5C]^_`abcdefghijklmnopqrstuvwxyz{|}~'
warning strings are put in order only by the printing characters of ASCII; any other comes last

* Succeeds if the first string sorts before the second.
function BEFORE(A,B)
        text_greater(B, A) :S(RETURN)F(FRETURN)
* Fails if the first string sorts after the second.
function NOT_AFTER(A,B)
        text_greater(A, B) :S(FRETURN)F(RETURN)
* Fails if the first string sorts before the second.
function NOT_BEFORE(A,B)
        text_greater(B, A) :S(FRETURN)F(RETURN)

* A string backwards.
function REVERSE(A) C
        REVERSE =
NEXT    A ? position(0) (length(1) . C) = :F(RETURN)
        REVERSE = C REVERSE :(NEXT)

* N copies of a string.
function DUPL(A,N)
        DUPL = greater_or_equal(N, 0) :F(FRETURN)
NEXT    N = greater(N, 0) (N - 1) :F(RETURN)
        DUPL = DUPL A :(NEXT)

* A string with each character of B changed to the one of C.
function REPLACE(A,B,C) D E F G
        REPLACE = not_equal(size(B), 0) equal(size(B), size(C)) :F(FRETURN)
NEXT    A ? position(0) (length(1) . D) = :F(RETURN)
        B ? position(0) (shortest . E) D (rest . F) :F(KEEP)
LAST    F ? position(0) (shortest . G) D = :F(FOUND)
        E = E D G :(LAST)
FOUND   C ? position(0) length(size(E)) (length(1) . D)
KEEP    REPLACE = REPLACE D :(NEXT)

* N characters of a string from place B on, or all of them if N is 0.
function SUBSTR(A,B,N)
        greater(B, 0) greater_or_equal(N, 0) :F(FRETURN)
        A ? position(0) length(B - 1) (rest . SUBSTR) :F(FRETURN)
        equal(N, 0) :S(RETURN)
        SUBSTR ? position(0) (length(N) . SUBSTR) :S(RETURN)F(FRETURN)

* What fills a string out to N characters: C, or blanks.
function FILL(A,N,C)
        (C ' ') ? position(0) (length(1) . C)
        FILL = duplicate(C, N - size(A)) :S(RETURN)
        FILL = :(RETURN)
* A string filled out on the left.
function LPAD(A,N,C)
        LPAD = FILL(A, N, C) A :(RETURN)
* A string filled out on the right.
function RPAD(A,N,C)
        RPAD = A FILL(A, N, C) :(RETURN)

* What is left of A when it is divided by B.
function REMDR(A,B)
        REMDR = A - ((A / B) * B) :S(RETURN)F(FRETURN)

* The code of a string's first character.
function ORD(A) C
        A ? position(0) (length(1) . C) :F(FRETURN)
        &ALPHABET ? position(0) (shortest . A) C
        ORD = size(A) :(RETURN)
)notation";

}  // namespace

std::string_view shared_library() { return routines; }

}  // namespace snobol::translation
