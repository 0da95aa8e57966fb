/* Two functions for spelling.sno. */
#include <snobol/load.h>

/* DISTANCE(STRING,STRING)INTEGER: how many bytes must be added, dropped or changed to turn one into the other. */
lret_t DISTANCE(LA_ALIST) {
  const char* from = LA_STR_PTR(0);
  const char* to = LA_STR_PTR(1);
  const size_t width = LA_STR_LEN(1);
  size_t* row = malloc((width + 1) * sizeof *row);
  if (row == NULL) RETNOMEMORY;
  for (size_t column = 0; column <= width; ++column) row[column] = column;
  for (size_t line = 0; line < LA_STR_LEN(0); ++line) {
    size_t diagonal = row[0]++;
    for (size_t column = 1; column <= width; ++column) {
      const size_t changing = diagonal + (from[line] != to[column - 1]);
      const size_t skipping = 1 + (row[column] < row[column - 1] ? row[column] : row[column - 1]);
      diagonal = row[column];
      row[column] = changing < skipping ? changing : skipping;
    }
  }
  const int_t distance = (int_t)row[width];
  free(row);
  RETINT(distance);
}

/* SQUEEZE(STRING)STRING: the word with each run of a letter made one. It fails if there is no run. */
lret_t SQUEEZE(LA_ALIST) {
  char* word = mgetstring(LA_PTR(0));
  size_t kept = 0;
  if (word == NULL) RETNOMEMORY;
  for (size_t place = 0; place < LA_STR_LEN(0); ++place) {
    if (kept == 0 || word[kept - 1] != word[place]) word[kept++] = word[place];
  }
  if (kept < LA_STR_LEN(0)) RETSTR2_FREE(word, kept);
  free(word);
  RETFAIL;
}
