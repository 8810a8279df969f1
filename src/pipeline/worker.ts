import { serve } from '../base/thread.js';
import { doChunk, RANGED, type Request, WHOLE } from './tasks.js';

serve((request: Request): unknown => {
  if ('whole' in request) return WHOLE[request.whole](request.input as never);
  const task = RANGED[request.ranged](request.input as never);
  while (doChunk(task, request.count, request.next));
  return undefined;
});
