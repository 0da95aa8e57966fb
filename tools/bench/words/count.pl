# Prints each word of the input, in lower case, with the number of times that it occurs.
use strict;
use warnings;

my %counts;
while (my $line = <STDIN>) {
    $counts{$_}++ for lc($line) =~ /[a-z]+/g;
}
print "$_ $counts{$_}\n" for keys %counts;
