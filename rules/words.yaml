# Words that say nothing about a subject. Those that can also be one (us, who, it, may, will,
# can, being, mine, down, one, self, well) are left out on purpose.
version: 1
stop_words: [
  a, about, above, according, across, after, again, against, all, almost, along, already, also,
  although, always, am, among, amongst, an, and, another, any, anything, are, around, as, at,
  be, became, because, become, becomes, been, before, below, beside, besides, between, beyond,
  both, but, by, cannot, concerning, could, did, do, does, doing, done, during, each, either,
  else, especially, etc, ever, every, for, from, further, had, has, have, having, he, hence, her,
  here, hers, herself, him, himself, his, how, however, i, if, in, including, into, is, its,
  itself, many, me, might, more, most, much, must, my, myself, neither, "no", nor, not, of, often,
  "on", only, onto, or, other, others, otherwise, our, ours, over, per, perhaps, please, quite,
  rather, regarding, same, several, shall, she, should, since, so, some, something, such, than,
  that, the, their, theirs, them, themselves, then, there, thereby, therefore, these, they, this,
  those, though, through, throughout, thus, to, too, toward, towards, under, unless, until, upon,
  versus, very, via, vs, was, we, were, what, whatever, when, where, whereas, whether, which,
  while, whom, whose, why, with, within, without, would, yet, you, your,
]

# Ways of asking that are no part of the topic.
request_phrases:
  - a book about
  - a book on
  - anything about
  - anything on
  - articles about
  - articles on
  - books about
  - books on
  - can you find
  - can you help me find
  - do you have
  - find a book
  - find books
  - find information
  - find me
  - help me find
  - how do i
  - i am interested in
  - i am looking for
  - i need
  - i want
  - i want to know about
  - i want to learn about
  - i would like
  - i'm interested in
  - i'm looking for
  - info about
  - info on
  - information about
  - information on
  - is there anything on
  - literature on
  - looking for
  - material about
  - material on
  - materials about
  - papers about
  - papers on
  - publications about
  - publications on
  - show me
  - something about
  - something on
  - tell me about
  - what is known about
  - where can i find
  - works about
