// The two ends of a fact, as entities.

export const subjectOf = (fact) => ({ name: fact.subject, type: fact.subjectType });

export const objectOf = (fact) => ({ name: fact.object, type: fact.objectType });
