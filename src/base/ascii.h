/* Character classes that, unlike those of <ctype.h>, do not follow the process's locale. */
#ifndef SBK_BASE_ASCII_H
#define SBK_BASE_ASCII_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

static inline bool sbk_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char sbk_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* Every byte of a UTF-8 sequence counts as a letter. */
static inline bool sbk_is_letter(char c) {
    return (sbk_lower(c) >= 'a' && sbk_lower(c) <= 'z') || (unsigned char)c >= 0x80;
}

static inline bool sbk_is_one_of(char c, const char *set) {
    for (; *set; set++)
        if (*set == c) return true;
    return false;
}

static inline size_t sbk_leading_digits(const char *text) {
    size_t count = 0;
    while (sbk_is_digit(text[count])) count++;
    return count;
}

/* The number in the first `count` characters; -1 unless they are all digits. It reads nothing past
 * the first that is not. */
static inline int sbk_digits_at(const char *text, int count) {
    int value = 0;
#pragma GCC unroll 4
    for (int i = 0; i < count; i++) {
        if (!sbk_is_digit(text[i])) return -1;
        value = value * 10 + text[i] - '0';
    }
    return value;
}

/* Whether two texts of `length` bytes differ at most in case. */
static inline bool sbk_same_letters(const char *a, const char *b, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (sbk_lower(a[i]) != sbk_lower(b[i])) return false;
    return true;
}

/* Whether the text is, in any case, one of the words of a list such as "na|n/a|not known". The list
 * is in lower case. */
static inline bool sbk_is_listed(const char *text, size_t length, const char *list) {
    if (length == 0 || !*text) return false;
    for (const char *word = list; (word = strchr(word, sbk_lower(*text))); word++)
        if ((word == list || word[-1] == '|') && strcspn(word, "|") == length &&
            sbk_same_letters(text, word, length))
            return true;
    return false;
}

#endif
