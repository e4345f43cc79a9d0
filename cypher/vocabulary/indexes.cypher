// Made with the first vocabulary.
CREATE INDEX okb_alias_key IF NOT EXISTS FOR (n:OkbAlias) ON n.key;
CREATE INDEX okb_alias_entry IF NOT EXISTS FOR (n:OkbAlias) ON n.entry;
