// Former ids whose entity or predicate is gone without a successor.
UNWIND $rows AS id
MATCH (former:OkbFormer {id: id})
DELETE former
