import type { Extension } from '../injection/kind.js';
import { modifyExpressionValue } from './modify-expression-value.js';
import { modifyReceiver } from './modify-receiver.js';
import { modifyReturnValue } from './modify-return-value.js';
import { sugarOf } from './sugar/parameters.js';
import { noteRefTypes } from './sugar/ref-class.js';
import { supplySugar } from './sugar/supply.js';
import { wrapMethod } from './wrap-method.js';
import { wrapOperation } from './wrap-operation.js';
import { wrapWithCondition, wrapWithConditionV1 } from './wrap-with-condition.js';

export const extras: Extension = {
  kinds: [
    modifyExpressionValue,
    modifyReceiver,
    modifyReturnValue,
    wrapMethod,
    wrapOperation,
    wrapWithCondition,
    wrapWithConditionV1,
  ],
  attach(handler) {
    const sugar = sugarOf(handler);
    if (sugar.length === 0) return undefined;
    noteRefTypes(handler);
    // A method wrapper is called from a new method, and passes its own sugar.
    return handler.kind === wrapMethod ? undefined : supplySugar(handler, sugar);
  },
};
