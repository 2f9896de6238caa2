"""scikit-learn's answers for sklearn_test.ts. Reads job.json in the current folder, and prints JSON."""

import json

import numpy as np
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.metrics import average_precision_score, roc_auc_score

with open("job.json") as file:
    job = json.load(file)

if "rankings" in job:
    print(json.dumps([[roc_auc_score(*pair), average_precision_score(*pair)] for pair in job["rankings"]]))
else:
    rules = job["rules"]
    train, test = (np.fromfile(name, np.float32).reshape(-1, job["columns"]) for name in ("train", "test"))
    learner = HistGradientBoostingClassifier(
        max_iter=rules["trees"],
        learning_rate=rules["rate"],
        max_leaf_nodes=rules["leaves"],
        max_depth=rules["depth"],
        l2_regularization=rules["l2"],
        min_samples_leaf=1,
        max_bins=job["bins"],
        early_stopping=False,
        random_state=0,
    )
    print(json.dumps(learner.fit(train, job["labels"]).decision_function(test).tolist()))
