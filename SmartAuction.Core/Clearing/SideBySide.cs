using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace SmartAuction.Clearing;

/// <summary>Answers independent questions of very unequal cost on several threads.</summary>
internal static class SideBySide
{
    /// <summary>The answers in the order of the questions. A fault is thrown as itself.</summary>
    /// <param name="questions">What to ask.</param>
    /// <param name="answer">Called on several threads at once.</param>
    /// <param name="threads">The most threads to use.</param>
    /// <param name="onAnswered">Told how many are done, on one thread at a time.</param>
    /// <param name="cancellation">Stops further questions from being begun.</param>
    public static TAnswer[] Answer<TQuestion, TAnswer>(
        IReadOnlyList<TQuestion> questions, Func<TQuestion, TAnswer> answer, int threads, Action<int> onAnswered, CancellationToken cancellation)
    {
        TAnswer[] answers = new TAnswer[questions.Count];
        ParallelOptions options = new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        int done = 0;
        try
        {
            Parallel.ForEach(Partitioner.Create(Enumerable.Range(0, answers.Length), EnumerablePartitionerOptions.NoBuffering), options, index =>
            {
                answers[index] = answer(questions[index]);
                lock (answers)
                {
                    onAnswered(++done);
                }
            });
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        return answers;
    }
}
