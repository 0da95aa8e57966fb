# Prints each word of the input, in lower case, with the number of times that it occurs.
{
    total = split(tolower($0), words, /[^a-z]+/)
    for (position = 1; position <= total; position++)
        if (words[position] != "")
            counts[words[position]]++
}

END {
    for (word in counts)
        print word, counts[word]
}
